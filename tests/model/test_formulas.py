import math
import statistics
from fractions import Fraction

import numpy as np
import pytest
from drafting import draft, figures
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from wacc_cli.model.formula import FormulaError, Operation, parse, parts
from wacc_cli.model.spelling import spell

BETAS = [0.62, 0.41, 0.77, 0.58]
LISTED = ", ".join(map(str, BETAS))


@pytest.fixture
def own(wacc, write):
    def compute(formula, unit="number"):
        path = write(draft(x=f"{{label: X, unit: {unit}, value: '= {formula}'}}"))
        return wacc("compute", path, "--format", "json")

    return compute


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("2 + 3 * 4", 14),
        ("(2 + 3) * 4", 20),
        ("20 - 5 - 3", 12),
        ("24 / 4 / 2", 3),
        ("2 ^ 3 ^ 2", 512),
        ("-2 ^ 2", -4),
        ("2 ^ -2", 0.25),
        ("2 ^ -1 * 6", 3),
        ("3 × −2", -6),
        ("abs(-3)", 3),
        ("sqrt(2)", math.sqrt(2)),
        (f"mean({LISTED})", statistics.mean(BETAS)),
        (f"median({LISTED})", statistics.median(BETAS)),
        ("median(3, 9, 4)", 4),
        (f"stdev({LISTED})", statistics.stdev(BETAS)),
        (f"geometric_mean({LISTED})", statistics.geometric_mean(BETAS)),
        (f"max({LISTED}) - min({LISTED})", 0.36),
        (f"sum({LISTED}) / count({LISTED})", 0.595),
        (f"weighted_mean([{LISTED}], [1, 2, 3, 4])", np.average(BETAS, weights=[1, 2, 3, 4])),
        *[(f"percentile([{LISTED}], {p}%)", np.percentile(BETAS, p)) for p in (0, 30, 50, 100)],
        ("round(0.945, 0.01)", 0.95),
        ("round(0.63, 0.05)", 0.65),
        ("normal_quantile(67%)", stats.norm.ppf(0.67)),
        ("unlever_miller(0.8, -25%)", 1.0),
        ("unlever_hamada(0.8, -25%, 25%)", 0.8 / 0.85),
        ("relever_miller(0.375, 60%, 0.075)", 0.825),
        ("relever_hamada(0.6, 50%, 25%, 0.1)", 0.6 + 0.5 * 0.75),
        ("blume(0.7)", 0.8),
        ("vasicek(0.6, 0.1, 1, 0.2)", 0.6 * 0.8 + 0.2),
        ("point_in_range(138%, 0.4, 0.6)", 0.676),
    ],
)
def test_numbers(own, formula, expected):
    assert figures(own(formula))["x"] == pytest.approx(expected, abs=1e-14)


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("1% + 50bp + 25 bps", 0.0175),
        ("nominal(2%, 3%)", 0.0506),
        ("real(5.06%, 3%)", 0.02),
        ("geometric_mean(21%, 0%)", 0.1),
        ("percentile_in_range(0.676, 0.4, 0.6)", 1.38),
        ("round(4.505%, 0.01%)", 0.0451),
    ],
)
def test_rates(own, formula, expected):
    assert figures(own(formula, "rate"))["x"] == pytest.approx(expected, abs=1e-14)


@pytest.mark.parametrize(
    ("formula", "words"),
    [
        ("risk_free_rate + 1.2", "write 1.2%"),
        ("risk_free_rate + asset_beta", "is a rate and asset_beta is a plain number"),
        ("2 * risk_free_rate + 1.2", "its formula gives a number"),
        ("real(wacc_pre_tax, 2)", "write 2%, not 2"),
        ("relever_miller(gearing, asset_beta)", "check the order"),
        ("percentile([1%, 2%], 80)", "write 80%"),
        ("percentile([1%, 2%], 120%)", "between 0% and 100%"),
        ("round(risk_free_rate, 2)", "not a count of digits"),
        ("round(risk_free_rate, 0.01)", "or 0.01%"),
        ("mean(0,64, 0,70)", "write 0.64"),
        ("1% / (gearing - 40%)", "division by zero"),
        ("unlever_miller(1, 100%) * 1%", "gearing is 100%"),
        ("(0 - 2) ^ 0.5", "no root"),
        ("9 ^ 9 ^ 9", "exponent"),
        ("999999 ^ 900", "too large"),
        ("stdev(1%)", "two values"),
        ("normal_quantile(100%) * 1%", "between 0% and 100%"),
        ("weighted_mean([1%, 2%], [1])", "one weight for each"),
        ("weighted_mean([1%, 2%], [3, -1])", "negative"),
        ("meen(1%)", "did you mean mean?"),
        ("real(1%)", "real(rate, inflation)"),
        ("risk_fre_rate", "did you mean risk_free_rate?"),
        ("risk_free_rate[lo]", "did you mean low?"),
        ("base + 1%", "extends"),
        ("(1% + 2%", "left open"),
        ("1% 2%", "side by side"),
        ("1% +", "missing"),
        ("gearing > 1%", "where"),
        ('__import__("os")', "no function"),
    ],
)
def test_refusals(own, formula, words):
    run = own(formula, "rate")
    assert (run.status, run.out) == (1, "")
    assert ":11:" in run.err
    assert words in run.err


def test_arithmetic_is_exact(write):
    from wacc_cli import load

    loaded = load(write(draft())).loaded
    context = loaded.model.axes.contexts()[0]
    # (0.6 x 7% + 0.4 x 3.2% x 0.75) / 0.75
    assert loaded.graph.value("wacc_pre_tax", context) == Fraction("0.0688")


TOKENS = [
    "a",
    "t.c",
    '["r"]',
    "[low]",
    "1",
    "2.5%",
    "~3bp",
    "mean",
    "not",
    "and",
    '"x"',
    *"()[],+-*/^<=~. ",
]


def shape(formula):
    return [
        (p.function, len(p.arguments)) if isinstance(p, Operation) else spell(p)
        for p in parts(formula)
    ]


@settings(max_examples=600, derandomize=True, database=None, deadline=None)
@given(st.one_of(st.text(max_size=30), st.lists(st.sampled_from(TOKENS), max_size=14).map("".join)))
def test_any_text_is_a_formula_or_a_diagnostic(text):
    try:
        formula = parse(text)
    except FormulaError as refused:
        assert ";" in str(refused)
    else:
        assert spell(formula)


TREES = st.recursive(
    st.sampled_from(["a", "2", "3%"]),
    lambda inner: st.one_of(
        st.builds("({}) {} ({})".format, inner, st.sampled_from("+-*/^"), inner),
        st.builds("-({})".format, inner),
    ),
    max_leaves=8,
)


@settings(max_examples=300, derandomize=True, database=None, deadline=None)
@given(TREES)
def test_a_spelled_formula_reads_back_as_the_same_tree(text):
    assert shape(parse(spell(parse(text)))) == shape(parse(text))
