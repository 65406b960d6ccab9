# Runs a Yosys script on the Yosys of PyPI's `pyosys`.
import sys

from pyosys import libyosys

libyosys.run_pass(sys.argv[1], libyosys.Design())
