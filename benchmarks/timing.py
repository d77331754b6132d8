"""How a goal is measured and reported."""

import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple


class Ratio(NamedTuple):
    """Our measurement over the baseline's, which must not exceed `goal`."""

    name: str
    ours: float
    baseline: float
    goal: float
    unit: str = "s"


def fastest(*jobs: Callable[[], object], repeats: int = 5) -> list[float]:
    """The best time of each job in seconds. The jobs take turns, so that noise hits all alike."""
    times: list[list[float]] = [[] for _ in jobs]
    for _ in range(repeats):
        for job, seen in zip(jobs, times, strict=True):
            start = time.perf_counter()
            job()
            seen.append(time.perf_counter() - start)
    return [min(seen) for seen in times]


def process(*command: object) -> Callable[[], object]:
    return lambda: subprocess.run([str(word) for word in command], check=True, capture_output=True)


def wacc(*arguments: object) -> Callable[[], object]:
    """A whole `wacc` process."""
    return process(Path(sys.executable).with_name("wacc"), *arguments)


def python(script: str, *arguments: object) -> Callable[[], object]:
    """A whole Python process."""
    return process(sys.executable, "-c", script, *arguments)
