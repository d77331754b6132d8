"""Past a limit, the refusal comes within five seconds under a 2 GB cap."""

import os
import subprocess
import sys
from datetime import date, timedelta

import pytest

from wacc_cli.limits import DATA_BYTES

resource = pytest.importorskip("resource")


def days(count):
    return (date(1900, 1, 1) + timedelta(step) for step in range(count))


FILES = {
    "100 MB": lambda: "date,note\n" + f"2020,{'x' * 995}\n" * 101_000,
    "2,000,000 rows": lambda: "date,A\n" + "2020,1\n" * 2_100_000,
    "10,000,000 cells": lambda: "date" + ",x" * 999 + "\n" + ("2020" + ",x" * 999 + "\n") * 10_100,
    "25,000,000 cells": lambda: (
        "date" + ",x" * 1000 + "".join(f"\n{day},1.5{',' * 999}" for day in days(26_000))
    ),
}


def refusal(path, command="average", *options):
    def capped():
        resource.setrlimit(resource.RLIMIT_AS, (2 * 10**9, 2 * 10**9))
        resource.setrlimit(resource.RLIMIT_CPU, (5, 5))

    run = subprocess.run(
        [sys.executable, "-m", "wacc_cli", "estimate", command, path, *options],
        capture_output=True,
        text=True,
        preexec_fn=capped,
        env={**os.environ, "OPENBLAS_NUM_THREADS": "1"},
    )
    assert run.returncode == 1
    return run.stderr


@pytest.mark.parametrize("limit", FILES)
def test_too_many(tmp_path, limit):
    (path := tmp_path / "data.csv").write_text(FILES[limit]())
    assert limit in refusal(path)


def test_too_large(tmp_path):
    with (path := tmp_path / "data.csv").open("wb") as file:
        file.truncate(DATA_BYTES + 1)
    assert "limit of 200 MB" in refusal(path)


def table(path, dates, series, filled=""):
    headings = ",".join(f"S{number}" for number in range(series))
    rows = "".join(f"\n{day},1.5,2.5{f',{filled}' * (series - 2)}" for day in days(dates))
    path.write_text(f"date,{headings}{rows}")
    return path


def test_too_many_series(tmp_path):
    assert "limit of 10,000 series" in refusal(table(tmp_path / "data.csv", 3, 10_001))


def test_files_that_are_small_alone_but_too_large_on_one_calendar(tmp_path):
    prices, index = table(tmp_path / "wide.csv", 3, 1000), table(tmp_path / "long.csv", 30_000, 2)
    assert "25,000,000 cells" in refusal(prices, "beta", "--market", f"{index}:S0")


@pytest.mark.parametrize(
    ("command", "options"),
    [
        ("beta", "--market {}:S0 --rolling --window 1y"),
        ("spread", "--government {} --benchmark S0"),
    ],
)
def test_too_many_cells_to_work_on(tmp_path, command, options):
    wide, long = table(tmp_path / "wide.csv", 3, 1000), table(tmp_path / "long.csv", 10_001, 2)
    assert "10,000,000 cells" in refusal(wide, command, *options.format(long).split())


def test_too_many_moving_averages(tmp_path):
    path = table(tmp_path / "data.csv", 5001, 100, "1.5")
    assert "limit of 500,000" in refusal(path, "average", "--moving", "1y")
