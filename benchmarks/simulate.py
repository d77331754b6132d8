"""`wacc simulate` against a numpy script with the same formula and imports, and its memory."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks.growth import footprint
from benchmarks.timing import Ratio, fastest, python, wacc

MILLION = 1_000_000
DECISION = """\
format: 1
title: Six uncertain inputs
method: {levering: hamada}
parameters:
  risk_free_rate: {value: 2%, distribution: "normal(2%, 0.4%)"}
  equity_risk_premium: {value: 5%, distribution: "triangular(4%, 5%, 6.5%)"}
  asset_beta: {value: 0.6, range: [0.5, 0.7]}
  gearing: {value: 40%, range: [30%, 50%]}
  debt_premium: {low: 1%, high: 2%}
  tax_rate: {low: 20%, high: 30%}
"""
SCRIPT = """
import numpy, pydantic, typer, yaml
draw, n = numpy.random.default_rng(0), 1_000_000
{draws}
equity_beta = beta * (1 + (1 - tax) * gearing / (1 - gearing))
wacc = (1 - gearing) * (free + equity_beta * premium) / (1 - tax) + gearing * (free + spread)
print(wacc.mean(), wacc.std(ddof=1), numpy.percentile(wacc, [1, 5, 10, 25, 50, 75, 90, 95, 99]))
print(numpy.histogram(wacc, 40)[0], (wacc < 0.07).mean())
print([numpy.corrcoef(x, wacc)[0, 1] ** 2 for x in drawn])
"""
SIX_INPUTS = """
drawn = free, premium, beta, gearing, spread, tax = (
    draw.normal(0.02, 0.004, n), draw.triangular(0.04, 0.05, 0.065, n), draw.uniform(0.5, 0.7, n),
    draw.uniform(0.3, 0.5, n), draw.uniform(0.01, 0.02, n), draw.uniform(0.2, 0.3, n))
"""
MCA_FIXED = """
ends = (0.033, 0.043), (0.0601, 0.061), (0.4, 0.6), (0.4, 0.5), (0.0125, 0.0225)
drawn = free, premium, beta, gearing, spread = [draw.uniform(*pair, n) for pair in ends]
tax = 0.35
"""


def _megabytes_beyond_results(file: Path, draws: int) -> float:
    """A whole process's peak memory, less 8 bytes for each draw's result."""
    return footprint("simulate", file, "--draws", draws).megabytes - 8 * draws / MILLION


def measure(folder: Path) -> Iterator[Ratio]:
    file = folder / "decision.yaml"
    file.write_text(DECISION)
    for name, arguments, draws in (
        ("six inputs", [file], SIX_INPUTS),
        ("MCA's grid", ["mca-2012", "--sector", "fixed"], MCA_FIXED),
    ):
        ours = wacc("simulate", *arguments, "--draws", MILLION)
        times = fastest(ours, python(SCRIPT.format(draws=draws)))
        yield Ratio(f"simulate, {name} / numpy script", *times, goal=2)
    ten, one = (_megabytes_beyond_results(file, count * MILLION) for count in (10, 1))
    yield Ratio("simulate, memory at ten million / one", ten, one, goal=1.1, unit="MB")
