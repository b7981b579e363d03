package dev.lockstep.spec.replay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The race check on small cases with known answers. */
class HappensBeforeTest {
  @Test
  void messagePassingNeedsBothAReleaseAndAnAcquire() {
    List<String> stores = List.of("set", "setOpaque", "setRelease", "setVolatile");
    List<String> loads = List.of("get", "getOpaque", "getAcquire", "getVolatile");
    for (int s = 0; s < 4; s++) {
      for (int l = 0; l < 4; l++) {
        String race = s == 0 || l == 0 ? "flag" : s == 1 || l == 1 ? "data" : null;
        expect(race, "1:.write 1:" + stores.get(s) + " 2:" + loads.get(l) + " 2:.read");
      }
    }
  }

  /** Thread 1 writes the data, these steps follow, and then thread 3 reads it. */
  @ParameterizedTest
  @CsvSource({
    // Updates carry a release on; a store ends the chain.
    "true,  1:setRelease 2:casRelaxed 3:getAcquire",
    "true,  1:setRelease 2:addAcquire 2:addRelease 3:addAcquire",
    "false, 1:setRelease 2:setOpaque 3:getAcquire",
    "false, 1:setRelease 2:setRelease 3:getAcquire",
    "true,  1:setRelease 2:getAcquire 2:setRelease 3:getAcquire",
    "false, 1:addAcquire 3:add",
    "false, 1:add 3:addRelease",
    "true,  1:addRelease 3:addAcquire",
    // A failed compare-and-set is a read alone.
    "true,  1:casFrom0 3:getAcquire",
    "false, 1:casFails 3:getAcquire",
    "true,  1:setRelease 3:casFails",
    "false, 1:setRelease 3:casReleaseFails",
    "true,  1:setRelease 2:casFails 3:getAcquire",
    // Fences work through an atomic access, and on the right side of it.
    "true,  1:releaseFence 1:setOpaque 3:getOpaque 3:acquireFence",
    "true,  1:fullFence 1:setOpaque 3:getOpaque 3:fullFence",
    "true,  1:releaseFence 1:setOpaque 3:getAcquire",
    "true,  1:setRelease 3:getOpaque 3:acquireFence",
    "false, 1:setOpaque 1:releaseFence 3:getAcquire",
    "false, 1:setRelease 3:acquireFence 3:getOpaque",
    "false, 1:acquireFence 1:setOpaque 3:getAcquire",
    "false, 1:storeStoreFence 1:setOpaque 3:getAcquire",
    "false, 1:fullFence 3:fullFence",
    // Only what came before the release is published.
    "false, 1:setRelease 1:.write 3:getAcquire",
    "false, 3:getAcquire 1:setRelease",
  })
  void ordersOrNot(boolean ordered, String steps) {
    expect(ordered ? null : "data", "1:.write " + steps + " 3:.read");
  }

  @Test
  void anUnparkAloneOrdersNothing() {
    expect("data", "2:.write 2:unpark 1:park 1:.read");
    expect(null, "2:.write 2:setRelease 2:unpark 1:park 1:getAcquire 1:.read");
  }

  @Test
  void onlyConflictingAccessesRace() {
    expect(null, "1:.read 2:.read");
    expect("data", "1:.read 2:.write");
    expect("data", "1:.write 2:.write");
    expect(null, "1:.write0 2:.read1");
    assertTrue(Scripts.complaint("1:.write0 2:.read0").startsWith("data race on long[][0]"));
  }

  private static void expect(String racingField, String script) {
    String expected = racingField == null ? "" : "data race on Box." + racingField;
    assertEquals(expected, Scripts.complaint(script).replaceFirst(":.*", ""), script);
  }
}
