"""Start-up: `wacc compute` on the largest bundled decision, against the bare libraries."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks.timing import Ratio, fastest, python, wacc

LIBRARIES = """
import pydantic, rich.table, typer, yaml
class Model(pydantic.BaseModel):
    title: str
"""


def measure(folder: Path) -> Iterator[Ratio]:
    times = fastest(wacc("compute", "comreg-2020"), python(LIBRARIES), repeats=15)
    yield Ratio("compute ComReg / importing the libraries", *times, goal=1.5)
