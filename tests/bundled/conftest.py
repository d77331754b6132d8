import pytest


@pytest.fixture
def computed(wacc):
    """A figure of `wacc compute` by sector, times 100 unless it is a beta."""

    def call(decision, figure, *options, case="point", approach="adopted"):
        scale = 1 if figure.endswith("beta") else 100
        return {
            row["sector"]: scale * row["figures"][figure]
            for row in wacc("compute", decision, *options, "--format", "json").json["results"]
            if (row["case"], row["approach"]) == (case, approach) and figure in row["figures"]
        }

    return call


@pytest.fixture
def verdicts(wacc):
    """The computed values, by name, that have a verdict in a decision that passes `--strict`."""

    def call(decision, verdict):
        run = wacc("check", decision, "--strict", "--format", "json")
        assert run.status == 0, run.out + run.err
        figures = run.json["files"][0]["figures"]
        return {row["name"]: row["computed"] for row in figures if row["verdict"] == verdict}

    return call
