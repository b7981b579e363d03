package dev.lockstep.queue;

import dev.lockstep.testing.BytecodeRules;

class BytecodeTest extends BytecodeRules {}
