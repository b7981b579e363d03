package dev.lockstep.mutex;

import dev.lockstep.testing.BytecodeRules;

class BytecodeTest extends BytecodeRules {}
