package dev.lockstep.bcs;

import dev.lockstep.testing.BytecodeRules;

class BytecodeTest extends BytecodeRules {}
