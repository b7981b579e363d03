/** Synchronization primitives whose bytecode is checked against TLA+ specs. */
module dev.lockstep {
  requires static org.jspecify;

  exports dev.lockstep.barrier;
  exports dev.lockstep.bcs;
  exports dev.lockstep.lease;
  exports dev.lockstep.mutex;
  exports dev.lockstep.queue;
  exports dev.lockstep.shard;
}
