import tomllib

from wacc_cli.analysis.benchmark.standing import REFERENCES, bundled_references
from wacc_cli.decision.loaded import Request
from wacc_cli.decision.loading import load_decision
from wacc_cli.model.values import round_to
from wacc_cli.reading.numbers import read_number

PRINTED = tomllib.loads((REFERENCES / "berec-2017.toml").read_text(encoding="utf-8"))["figures"]


def bounds(text):
    quantity = read_number(text)
    return quantity.value - quantity.step / 2, quantity.value + quantity.step / 2


def test_the_printed_statistics_fit_each_other_within_rounding():
    for printed in PRINTED.values():
        mean, stdev, relative = (
            bounds(printed[key]) for key in ("mean", "stdev", "relative_stdev")
        )
        assert stdev[0] / mean[1] <= relative[1] and relative[0] <= stdev[1] / mean[0]
    for reference in bundled_references():
        for found in reference.statistics.values():
            assert found.min < min(found.mean, found.median) < found.max


def test_each_row_is_in_the_source(shared):
    text = (shared / "sources" / "berec-2017.txt").read_text(encoding="utf-8").replace(",", ".")
    for printed in PRINTED.values():
        ends = ("min", "max") if "erratum" in printed else ("max", "min")
        row = "\t".join(printed[x] for x in ("mean", "median", "stdev", "relative_stdev", *ends))
        assert row in text


def published_as_computed(*changes):
    """Whether each of Figure 4's values is what the survey's means give."""
    published = load_decision(Request("berec-2017")).model.published
    printed = [figure for figure in published if figure.entry.source.startswith("Figure 4")]
    graph = load_decision(Request("berec-2017", changes)).graph
    nodes = [graph.formula(x.name, x.formula, x.contexts[0], x.entry.place) for x in printed]
    values = [figure.entry.quantity for figure in printed]
    return [
        round_to(graph.exact(node), value.step) == value.value
        for node, value in zip(nodes, values, strict=True)
    ]


def test_three_of_the_printed_sensitivities_fit_another_beta():
    assert published_as_computed() == [True, True, False, False, False]
    assert published_as_computed("equity_beta=0.853") == [True] * 5
