package dev.lockstep.shard;

import dev.lockstep.testing.BytecodeRules;

class BytecodeTest extends BytecodeRules {}
