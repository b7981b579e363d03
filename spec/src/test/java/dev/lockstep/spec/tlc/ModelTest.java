package dev.lockstep.spec.tlc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelTest {
  @TempDir Path folder;

  private Model read(String text) throws IOException {
    return Model.read(Files.writeString(folder.resolve("Lock-small.cfg"), text));
  }

  @Test
  void readsTheHeaderAndTheConstants() throws IOException {
    Model model =
        read(
            """
            \\* expect: violates Safe
            \\* bounds: 2 threads
            \\* about: No lock.
            CONSTANTS N = 2  Threads = {"a", b} \\* N = 3
            INVARIANTS Typed
              Safe
            (* INVARIANT Off *) PROPERTY Ends
            """
                .replace("\n", "\r\n"));
    assertEquals("Lock", model.module());
    assertEquals("Safe", model.violates());
    assertEquals("2 threads", model.bounds());
    assertEquals(List.of("Typed", "Safe", "Ends"), model.checked());
    assertEquals(2, model.constant("N"));
    assertEquals(Set.of("a", "b"), model.constant("Threads"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "bounds: b                             | INVARIANT I      | must open with",
        "expect: passes;bounds: b              | INVARIANT I      | must open with",
        "expect: holds                         | INVARIANT I      | bounds",
        "expect: holds;bounds: b;repaly: B     | INVARIANT I      | unknown key",
        "expect: holds;expect: holds           | INVARIANT I      | twice",
        "expect: holds;bounds: b;deep: false   | INVARIANT I      | deep",
        "expect: holds;bounds: b               | SPECIFICATION S  | no INVARIANT",
        "expect: holds;bounds: b               | PROPERTY P VIEW V| VIEW",
        "expect: violates I;bounds: b          | INVARIANT I      | about",
        "expect: violates J;bounds: b;about: a | INVARIANT I      | never checks J",
        "expect: violates P;bounds: b;about: a | PROPERTIES P Q   | the only one"
      })
  void refusesAModelThatCouldPassByAccident(String header, String body, String reason) {
    String text = "\\* " + header.replace(";", "\n\\* ") + "\n" + body;
    String message = assertThrows(IllegalArgumentException.class, () -> read(text)).getMessage();
    assertTrue(message.startsWith("Lock-small.cfg: ") && message.contains(reason), message);
  }

  @Test
  void refusesAKeyBelowTheHeader() {
    String text = "\\* expect: holds\n\\* bounds: b\nINVARIANT I\n\\* replay: B";
    assertThrows(IllegalArgumentException.class, () -> read(text));
  }

  @Test
  void equalValuesAreEqualHoweverTlcPrintsThem() {
    assertEquals(List.of("a", -1), Values.parse("(2 :> -1 @@ 1 :> \"a\")"));
    assertEquals(Values.parse("{3, 1, 2}"), Values.parse("1..3"));
    assertEquals(Map.of("x", true, "y", List.of()), Values.parse("[y |-> <<>>, x |-> TRUE]"));
    assertEquals(Values.parse("<<2, 4>>"), Values.function(List.of(2, 1), i -> 2 * i));
    assertThrows(IllegalArgumentException.class, () -> Values.parse("<<1, 2"));
  }
}
