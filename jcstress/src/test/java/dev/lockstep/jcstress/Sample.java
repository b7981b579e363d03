package dev.lockstep.jcstress;

/**
 * What some forks of one test saw.
 *
 * @param forks how many JVMs were started
 * @param total the number of samples
 * @param interesting how many of them had an {@code ACCEPTABLE_INTERESTING} outcome
 * @param fault the first thing that went wrong
 * @param details jcstress's own account: the outcomes, stack traces and output of each fork
 */
record Sample(int forks, long total, long interesting, Fault fault, String details) {
  static final Sample NOTHING = new Sample(0, 0, 0, Fault.NONE, "");

  enum Fault {
    NONE,
    FORBIDDEN,
    HANG,
    ERROR,
    DID_NOT_RUN
  }

  static Sample of(Fault fault, String details) {
    return new Sample(1, 0, 0, fault, details);
  }

  Sample plus(Sample more) {
    return new Sample(
        forks + more.forks,
        total + more.total,
        interesting + more.interesting,
        fault == Fault.NONE ? more.fault : fault,
        details + more.details);
  }
}
