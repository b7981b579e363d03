package dev.lockstep.lease;

import dev.lockstep.testing.BytecodeRules;

class BytecodeTest extends BytecodeRules {}
