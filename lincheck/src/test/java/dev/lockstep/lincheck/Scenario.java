package dev.lockstep.lincheck;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.datastructures.Operation;

/** A fixed scenario: which thread calls what. Lincheck chooses only the interleavings. */
public record Scenario(List<Call> first, List<List<Call>> threads, List<Call> last) {
  /** A call of one of the test's public methods, which need not be an {@code @Operation}. */
  public record Call(String method, List<Object> arguments) {}

  public static Call op(String method, Object... arguments) {
    return new Call(method, List.of(arguments));
  }

  public static List<Call> thread(Call... calls) {
    return List.of(calls);
  }

  @SafeVarargs
  public static Scenario parallel(List<Call>... threads) {
    return new Scenario(List.of(), List.of(threads), List.of());
  }

  /** Adds calls that are made before the threads start. */
  public Scenario before(Call... calls) {
    return new Scenario(List.of(calls), threads, last);
  }

  /** Adds calls that are made once all threads have finished. */
  public Scenario after(Call... calls) {
    return new Scenario(first, threads, List.of(calls));
  }

  ExecutionScenario resolve(Class<?> test) {
    return new ExecutionScenario(
        actors(test, first),
        threads.stream().map(calls -> actors(test, calls)).toList(),
        actors(test, last),
        null);
  }

  private static List<Actor> actors(Class<?> test, List<Call> calls) {
    return calls.stream().map(call -> actor(test, call)).toList();
  }

  private static Actor actor(Class<?> test, Call call) {
    List<Method> matches =
        Arrays.stream(test.getMethods())
            .filter(method -> method.getName().equals(call.method))
            .filter(method -> method.getParameterCount() == call.arguments.size())
            .toList();
    if (matches.size() != 1) {
      throw new IllegalArgumentException(
          test.getSimpleName() + " has " + matches.size() + " public methods that fit " + call);
    }
    Operation operation = matches.get(0).getAnnotation(Operation.class);
    boolean blocking = operation != null && operation.blocking();
    return new Actor(matches.get(0), call.arguments, false, blocking);
  }
}
