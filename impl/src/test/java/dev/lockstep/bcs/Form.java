package dev.lockstep.bcs;

/** The three algorithms behind {@link BatchedSection}. */
enum Form {
  WAIT_FREE,
  RECYCLING,
  LOCK_FREE;

  BatchedSection create() {
    return switch (this) {
      case WAIT_FREE -> BatchedSection.waitFree();
      case RECYCLING -> BatchedSection.waitFreeRecycling();
      case LOCK_FREE -> BatchedSection.lockFree();
    };
  }

  BatchedSection create(BatchedSection.Builder settings) {
    return switch (this) {
      case WAIT_FREE -> settings.waitFree();
      case RECYCLING -> settings.waitFreeRecycling();
      case LOCK_FREE -> settings.lockFree();
    };
  }
}
