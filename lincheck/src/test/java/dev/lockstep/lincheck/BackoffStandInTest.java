package dev.lockstep.lincheck;

import static java.util.stream.Collectors.toSet;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.lockstep.internal.Backoff;
import dev.lockstep.internal.Parker;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Arrays;
import java.util.Set;
import org.junit.jupiter.api.Test;

class BackoffStandInTest {
  @Test
  void comesFirstOnTheClassPath() {
    assertEquals(Backoff.SPENT, new Backoff().pause(1L));
  }

  @Test
  void hasTheMethodsOfTheShippedClass() throws Exception {
    URL library = Parker.class.getProtectionDomain().getCodeSource().getLocation();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {library}, null)) {
      assertEquals(methods(loader.loadClass(Backoff.class.getName())), methods(Backoff.class));
    }
  }

  private static Set<String> methods(Class<?> type) {
    return Arrays.stream(type.getMethods()).map(Method::toString).collect(toSet());
  }
}
