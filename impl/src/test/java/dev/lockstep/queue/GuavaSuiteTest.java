package dev.lockstep.queue;

import com.google.common.collect.testing.QueueTestSuiteBuilder;
import com.google.common.collect.testing.TestStringQueueGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.testers.CollectionRemoveAllTester;
import com.google.common.collect.testing.testers.CollectionRemoveIfTester;
import com.google.common.collect.testing.testers.CollectionRemoveTester;
import com.google.common.collect.testing.testers.CollectionRetainAllTester;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.function.Supplier;
import java.util.stream.Stream;
import junit.framework.Test;
import junit.framework.TestSuite;
import org.junit.runner.RunWith;
import org.junit.runners.AllTests;

/** Guava's conformance suite for {@link Queue}. */
@RunWith(AllTests.class)
public class GuavaSuiteTest {
  /** Guava has one feature for all removal. These test removal from the middle: see MisuseTest. */
  private static final List<Method> UNSUPPORTED =
      Stream.of(
              CollectionRemoveTester.class,
              CollectionRemoveAllTester.class,
              CollectionRemoveIfTester.class,
              CollectionRetainAllTester.class)
          .flatMap(tester -> Arrays.stream(tester.getDeclaredMethods()))
          .toList();

  public static Test suite() {
    TestSuite suite = new TestSuite("queues");
    suite.addTest(suiteFor("MpscQueue", MpscQueue::new));
    suite.addTest(suiteFor("MwsrQueue", () -> new MwsrQueue<>(100)));
    suite.addTest(suiteFor("MwsrQueue about to wrap", () -> Internals.nearOverflow(100, 2)));
    return suite;
  }

  private static Test suiteFor(String name, Supplier<Queue<String>> empty) {
    return QueueTestSuiteBuilder.using(
            new TestStringQueueGenerator() {
              @Override
              protected Queue<String> create(String[] items) {
                Queue<String> queue = empty.get();
                Collections.addAll(queue, items);
                return queue;
              }
            })
        .named(name)
        .withFeatures(
            CollectionSize.ANY,
            CollectionFeature.SUPPORTS_ADD,
            CollectionFeature.SUPPORTS_REMOVE,
            CollectionFeature.KNOWN_ORDER,
            CollectionFeature.ALLOWS_NULL_QUERIES)
        .suppressing(UNSUPPORTED)
        .createTestSuite();
  }
}
