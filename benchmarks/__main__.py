"""Prints each ratio beside its goal: `python -m benchmarks [NAME...]`.

Every other module here with a `measure(folder)` yields ratios, and may write into the folder.
"""

import compileall
import pkgutil
import sys
import tempfile
from importlib import import_module
from pathlib import Path

# An installed package has its bytecode, as do the libraries in the baselines.
compileall.compile_dir(Path(__file__).parent.parent / "wacc_cli", quiet=2)
modules = pkgutil.iter_modules([str(Path(__file__).parent)])
missed = False
print(f"{'':<48}{'ours':>11}{'baseline':>11}{'ratio':>9}{'goal':>9}")
for name in sys.argv[1:] or [module.name for module in modules if module.name != "__main__"]:
    measure = getattr(import_module(f"benchmarks.{name}"), "measure", None)
    with tempfile.TemporaryDirectory() as folder:
        for result in measure(Path(folder)) if measure else ():
            ratio = result.ours / result.baseline
            missed |= ratio > result.goal
            print(
                f"{result.name:<48}{result.ours:>8.3f} {result.unit:<2}"
                f"{result.baseline:>8.3f} {result.unit:<2}{ratio:>9.3g}{result.goal:>9.3g}"
                f"{'  MISSED' if ratio > result.goal else ''}",
                flush=True,
            )
sys.exit(missed)
