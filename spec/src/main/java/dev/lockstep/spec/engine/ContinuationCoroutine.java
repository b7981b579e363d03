package dev.lockstep.spec.engine;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A coroutine on {@code jdk.internal.vm.Continuation}. That needs JDK 21, and {@code --add-exports
 * java.base/jdk.internal.vm=ALL-UNNAMED}.
 */
final class ContinuationCoroutine implements Coroutine {
  private record Api(MethodHandle create, MethodHandle run, MethodHandle suspend) {}

  private static final @Nullable Api API = find();

  private final Object continuation;

  ContinuationCoroutine(Runnable code) {
    try {
      continuation = (Object) api().create.invokeExact(code);
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
  }

  static boolean available() {
    return API != null;
  }

  private static Api api() {
    return Objects.requireNonNull(API);
  }

  private static @Nullable Api find() {
    try {
      Class<?> type = Class.forName("jdk.internal.vm.Continuation");
      Class<?> scopeType = Class.forName("jdk.internal.vm.ContinuationScope");
      Object scope = scopeType.getConstructor(String.class).newInstance("replay");
      MethodHandles.Lookup lookup = MethodHandles.lookup();
      return new Api(
          lookup
              .findConstructor(type, methodType(void.class, scopeType, Runnable.class))
              .bindTo(scope)
              .asType(methodType(Object.class, Runnable.class)),
          lookup
              .findVirtual(type, "run", methodType(void.class))
              .asType(methodType(void.class, Object.class)),
          lookup
              .findStatic(type, "yield", methodType(boolean.class, scopeType))
              .bindTo(scope)
              .asType(methodType(void.class)));
    } catch (ReflectiveOperationException absent) {
      return null;
    }
  }

  @Override
  public void resume() {
    try {
      api().run.invokeExact(continuation);
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void suspend() {
    try {
      api().suspend.invokeExact();
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void abandon() {
    // A suspended continuation is only garbage.
  }
}
