# Synthesises one module in CIRCT's `hw` and `comb` dialects, from standard input, and prints it as Verilog.
import sys

import circt
from circt.ir import Context, Location, Module
from circt.passmanager import PassManager

PASSES = [
    "hw.module(synth-comb-lowering-pipeline{timing-aware=true},synth-optimization-pipeline{timing-aware=true})",
    "hw.module(convert-synth-to-comb,cse)",
]

with Context() as context, Location.unknown():
    circt.register_dialects(context)
    module = Module.parse(sys.stdin.read())
    PassManager.parse(f"builtin.module({','.join(PASSES)})").run(module.operation)
    circt.export_verilog(module, sys.stdout)
