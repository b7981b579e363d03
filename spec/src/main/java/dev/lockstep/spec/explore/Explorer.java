package dev.lockstep.spec.explore;

import dev.lockstep.spec.engine.Lines;
import dev.lockstep.spec.engine.Mutant;
import dev.lockstep.spec.engine.RewritingLoader;
import dev.lockstep.spec.engine.Use;
import dev.lockstep.spec.engine.Watchdog;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Explores one scenario. Call {@link #run} first; mutants may then be tried from any thread. */
public final class Explorer {
  /**
   * What a search did. It stops at the first finding.
   *
   * @param executions how many were started; most stop early, at a state that was met before
   * @param sights all that the scenario has noted with {@link Scenarios#saw}
   */
  public record Result(long executions, Set<String> sights, @Nullable Finding finding) {}

  private record Loading(Path sourceRoot, String packageName, List<String> played) {}

  /** Scenarios share a loader where they can, and so the JIT's work. */
  private static final Map<Loading, ClassLoader> LOADERS = new ConcurrentHashMap<>();

  private static final List<Thread> STAND_INS =
      IntStream.range(0, Scheduler.MOST_THREADS).mapToObj(i -> new Thread("strand " + i)).toList();
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  private final Constructor<? extends Scenarios> constructor;
  private final Method method;
  private final Object[] arguments;
  private final Bounds bounds;
  private final List<String> plays;
  private final Set<String> locks;
  private final Set<Use> reached = new HashSet<>();
  private long size;

  /**
   * Loads a scenario.
   *
   * @param variant the method's argument, or null if it takes none
   * @param sourceRoot the folder that holds the packages of the shipped sources
   */
  public Explorer(
      Class<? extends Scenarios> type,
      String name,
      @Nullable String variant,
      Bounds bounds,
      Path sourceRoot) {
    this.bounds = bounds;
    Scenarios.Plays own = type.getAnnotation(Scenarios.Plays.class);
    plays = own == null ? List.of() : List.of(own.value());
    locks = Set.copyOf(Locks.callsFor(type));
    List<String> played =
        Stream.of(plays, Jvm.PLAYED, locks).flatMap(Collection::stream).sorted().toList();
    ClassLoader loader =
        LOADERS.computeIfAbsent(
            new Loading(sourceRoot, type.getPackageName(), played), key -> loader(key, type));
    arguments = variant == null ? new Object[0] : new Object[] {variant};
    try {
      Class<? extends Scenarios> loaded =
          loader.loadClass(type.getName()).asSubclass(Scenarios.class);
      constructor = loaded.getConstructor();
      method = variant == null ? loaded.getMethod(name) : loaded.getMethod(name, String.class);
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException(
          type + " needs a public constructor and a public method " + name, e);
    }
  }

  private static ClassLoader loader(Loading key, Class<?> type) {
    return new RewritingLoader(
        key.sourceRoot,
        type,
        key.played,
        List.of(),
        Lines.Checker.EXPLORER,
        name -> name.startsWith(key.packageName + ".") || name.equals(Word.class.getName()));
  }

  /** Explores the shipped code. */
  public Result run() {
    Result result = search(null);
    size = result.executions;
    return result;
  }

  /** Returns how many executions {@link #run} took. */
  public long size() {
    return size;
  }

  /** Explores the code with a fault planted. */
  public Result hunt(Mutant mutant) {
    return search(mutant);
  }

  /** Returns the labelled steps that {@link #run} reached. */
  public Collection<Use> reached() {
    return reached;
  }

  public boolean reaches(Mutant mutant) {
    return reached.stream().anyMatch(use -> use.id.equals(mutant.site()));
  }

  private Result search(@Nullable Mutant mutant) {
    Watchdog<Result> watchdog = new Watchdog<>(PATIENCE);
    return watchdog.call(
        () -> {
          Set<String> sights = new TreeSet<>();
          long executions = 0;
          for (Bounds step : bounds.steps()) {
            Search search = new Search(step);
            do {
              long count = ++executions;
              watchdog.progress(() -> stuck(count));
              Run run = new Run(this, search, mutant, false);
              Finding finding = run.execute();
              if (finding != null) {
                return new Result(count, sights, withTrace(finding, search, mutant));
              }
              sights.addAll(run.sights);
            } while (search.advance());
          }
          return new Result(executions, sights, null);
        });
  }

  private static Result stuck(long executions) {
    String why = "a thread is stuck in code that is not rewritten";
    return new Result(executions, Set.of(), new Finding(Finding.Kind.CRASH, why, "", null));
  }

  /**
   * Repeats an execution with a log. A finding that does not come again is the scenario's fault.
   */
  private Finding withTrace(Finding finding, Search search, @Nullable Mutant mutant) {
    search.rewind();
    search.forgetStates();
    Finding again = new Run(this, search, mutant, true).execute();
    if (again == null || again.kind() != finding.kind()) {
      String why = new Search.Unrepeatable().getMessage() + "; once it had " + finding.summary();
      return new Finding(Finding.Kind.CRASH, why, "", finding.cause());
    }
    return again;
  }

  static Thread standIn(int index) {
    return STAND_INS.get(index);
  }

  Class<?> type() {
    return constructor.getDeclaringClass();
  }

  Scenarios newScenarios() throws Throwable {
    try {
      return constructor.newInstance();
    } catch (InvocationTargetException e) {
      throw e.getTargetException();
    }
  }

  void setUp(Scenarios scenarios) throws Throwable {
    try {
      method.invoke(scenarios, arguments);
    } catch (InvocationTargetException e) {
      throw e.getTargetException();
    }
  }

  boolean leavesToScenario(String call) {
    return plays.contains(call);
  }

  boolean isLock(String call) {
    return locks.contains(call);
  }

  void reach(Use use) {
    reached.add(use);
  }

  @Override
  public String toString() {
    return Entry.name(type(), method, arguments.length == 0 ? null : arguments[0]);
  }
}
