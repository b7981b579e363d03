package dev.lockstep.spec.replay;

import dev.lockstep.spec.engine.Access;
import dev.lockstep.spec.engine.Clock;
import dev.lockstep.spec.engine.Knowledge;
import dev.lockstep.spec.engine.Mutation;
import dev.lockstep.spec.engine.Order;
import dev.lockstep.spec.engine.Site;
import dev.lockstep.spec.engine.Use;
import dev.lockstep.spec.engine.Variable;
import dev.lockstep.spec.replay.Location.Message;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** Carries out a VarHandle access: the step, the race check, the clocks and any mutation. */
final class Accesses {
  private Accesses() {}

  /** Runs an access for a thread. The first argument is the handle. */
  static @Nullable Object perform(
      Actor actor, Site site, VarHandle handle, @Nullable Object[] arguments) {
    Execution execution = actor.execution;
    Variable variable = site.variable(handle);
    Location location = execution.location(variable.holder(arguments), variable.key(arguments));
    location.reachThrough(variable);
    Memory memory = execution.memory();

    Use use = actor.use(site, true);
    Mutation mutation = execution.mutationAt(use);
    // A split update does its load as soon as it can, so that other threads come in between.
    Message early = mutation == Mutation.SPLIT ? memory.load(actor, location) : null;
    actor.awaitTurn(use);

    Access access = mutation.weaken(site.access());
    Knowledge knowledge = actor.knowledge();
    Object operand = variable.operand(access, arguments);
    if (access.operation() == Access.Operation.STORE) {
      if (mutation != Mutation.DROP_STORE) {
        location.touch(actor, true, access.write(), site);
        memory.store(actor, location, new Message(operand, knowledge.publish(access.write())));
        if (access.write() == Order.VOLATILE) {
          memory.fence(actor);
        }
      }
      return null;
    }

    if (access.isUpdate()) {
      memory.fence(actor);
    }
    Message seen = early != null ? early : memory.load(actor, location);
    knowledge.observe(seen.published(), access.read());
    location.touch(actor, false, access.read(), site);
    if (!access.isUpdate()) {
      return seen.value();
    }

    Object expected = variable.expected(access, arguments);
    boolean succeeds = !access.compares() || variable.same(seen.value(), expected);
    if (succeeds && mutation != Mutation.DROP_STORE) {
      location.touch(actor, true, access.write(), site);
      // An update carries on what the write before it published, whatever its own order.
      Clock published = seen.published().join(knowledge.publish(access.write()));
      Object value = variable.convert(access.updated(seen.value(), operand));
      memory.store(actor, location, new Message(value, published));
      memory.fence(actor);
    }
    return access.result(succeeds, mutation == Mutation.INVERT, seen.value(), expected, operand);
  }
}
