package dev.lockstep.spec;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** Lets one check wait for others. */
final class Futures {
  private Futures() {}

  /** Collects the results. If one has failed, the waiting check fails without repeating why. */
  static <T> CompletableFuture<List<T>> all(List<CompletableFuture<T>> futures) {
    return CompletableFuture.allOf(futures.toArray(CompletableFuture<?>[]::new))
        .handle(
            (unused, failure) -> {
              if (failure != null) {
                throw new CompletionException(
                    new AssertionError("not run, because a check that it builds on failed"));
              }
              return futures.stream().map(CompletableFuture::join).toList();
            });
  }
}
