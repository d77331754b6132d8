import itertools
import random

import pytest
from drafting import draft


@pytest.fixture
def check(wacc, write):
    return lambda text, *more: wacc("check", write(text), "--format", "json", *more)


def verdicts(run):
    return [figure["verdict"] for figure in run.json["files"][0]["figures"]]


def anacom(year):
    rate, beta, premium, gearing, debt, tax, equity, wacc = {
        2011: "4.80 0.85 5.86 36.20 1.23 29.00 9.78 10.97",
        2015: "2.42 0.744 2.12 9.00 42.97 29.50 9.12 9.3247",
        2016: "3.09 0.767 6.77 42.58 1.58 29.50 8.28 8.7304",
    }[year].split()
    return draft(
        f"published: {{cost_of_equity: {equity}%, wacc_pre_tax: {wacc}%}}",
        "",
        risk_free_rate=f"~{rate}%",
        asset_beta=None,
        equity_beta=f"~{beta}",
        equity_risk_premium=f"~{premium}%",
        gearing=f"~{gearing}%",
        debt_premium=f"~{debt}%",
        tax_rate=f"{tax}%",
    )


@pytest.mark.parametrize(
    ("year", "expected", "status"),
    [(2011, ["exact"] * 2, 0), (2016, ["exact", "rounding"], 0), (2015, ["differs"] * 2, 1)],
)
def test_anacom(check, year, expected, status):
    run = check(anacom(year))
    assert (verdicts(run), run.status) == (expected, status)


def test_parameters_are_exact_unless_marked(check):
    assert verdicts(check(anacom(2016).replace("~", ""))) == ["exact", "differs"]


@pytest.mark.parametrize(
    ("formula", "printed", "verdict"),
    [
        ("a", "2.0%", "exact"),
        ("a", "2.04%", "rounding"),
        ("a", "2.06%", "differs"),
        ("a", "2.1%", "differs"),
        ("a - a", "0.01%", "differs"),
        ("a - b", "0.09%", "rounding"),
        ("a - b", "0.11%", "differs"),
        # a x (1 - a) lies between 1.9120% and 2.0080%; with two values of a, up to 2.0100%.
        ("a * (1 - a)", "2.0079%", "rounding"),
        ("a * (1 - a)", "2.0090%", "differs"),
        # The least value is inside the box, where the slope is zero.
        ("(a - 2.02%) ^ 2 * 1000", "0.0000%", "rounding"),
        ("median(a, b, 9%)", "1.96%", "rounding"),
        ("median(a, b, 9%)", "1.94%", "differs"),
        ("stdev(a, b)", "0.07%", "rounding"),
        ("stdev(a, b)", "0.08%", "differs"),
        ("round(a * 10, 0.4%)", "20.4%", "rounding"),
        ("round(a * 10, 0.4%)", "20.2%", "differs"),
    ],
)
def test_bounds_are_tight(check, formula, printed, verdict):
    given = dict.fromkeys("ab", "{label: L, value: ~2.0%}")
    assert verdicts(check(draft(f"published: {{'{formula}': {printed}}}", **given))) == [verdict]


@pytest.mark.parametrize(
    ("premium", "printed", "verdict"),
    [
        ("5%", "7.05%", "rounding"),  # the beta is 0.99, 1.00 or 1.01
        ("5%", "6.95%", "rounding"),
        ("5%", "7.03%", "differs"),
        ("5%", "7.10%", "differs"),
        ("~5.00%", "7.054%", "rounding"),  # 2% + 1.01 x 5.004%
        ("~5.00%", "7.003%", "rounding"),
        ("~5.00%", "7.046%", "rounding"),
        ("~5.00%", "7.020%", "differs"),
    ],
)
def test_a_rounded_figure_takes_only_its_steps(check, premium, printed, verdict):
    method = "levering: miller, round: {equity_beta: 0.01}"
    rest = f"published: {{cost_of_equity: {printed}}}"
    text = draft(rest, method, asset_beta="~0.60", equity_risk_premium=premium)
    assert verdicts(check(text)) == [verdict]


@pytest.mark.parametrize("seed", range(8))
def test_verdicts_agree_with_a_sweep_of_the_inputs(check, seed):
    chance = random.Random(seed)
    beta, gearing = chance.randint(40, 80), chance.randint(20, 60)
    levering = chance.choice(["miller", "hamada"])
    sweep = [step / 150 - 0.5 for step in range(1, 150)]
    reached = set()
    for b, g in itertools.product(sweep, sweep):
        g = (gearing + g) / 100
        levered = (beta + b) / 100 * (1 + g / (1 - g) * (0.75 if levering == "hamada" else 1))
        reached.add(round(((1 - g) * (0.02 + round(levered, 2) * 0.05) / 0.75 + g * 0.032) * 1e4))
    tried = range(min(reached) - 3, max(reached) + 4)
    rest = "published:\n" + "".join(f"  wacc_pre_tax + 0 * {n}: {n}bp\n" for n in tried)
    method = f"levering: {levering}, round: {{equity_beta: 0.01}}"
    run = check(draft(rest, method, asset_beta=f"~0.{beta}", gearing=f"~{gearing}%"))
    passed = {n for n, verdict in zip(tried, verdicts(run), strict=True) if verdict != "differs"}
    assert reached <= passed <= set(range(min(reached) - 1, max(reached) + 2))


def hundred_cells(printed, keys=""):
    rows = "".join(f"      c{n}, {0.30 + n / 200:.2f}, {n % 3}%\n" for n in range(0, 200, 2))
    table = f"evidence:\n  t:\n{keys}    rows: |\n      name, beta, weight\n{rows}"
    return draft(f"{table}published:\n  {printed}")


def test_evidence_counts_as_rounded_unless_it_is_exact(check):
    assert verdicts(check(hundred_cells("mean(t.beta): 0.7999"))) == ["rounding"]
    assert verdicts(check(hundred_cells("mean(t.beta): 0.8001"))) == ["differs"]
    assert verdicts(check(hundred_cells("mean(t.beta): 0.7999", "    exact: [beta]\n"))) == [
        "differs"
    ]


def test_a_weight_of_zero_does_not_stop_the_search(check):
    assert verdicts(check(hundred_cells("weighted_mean(t.beta, t.weight): 0.82"))) == ["rounding"]


def test_a_difference_shows_the_gap_and_the_method_that_would_close_it(check):
    run = check(draft("published: {wacc_pre_tax: 6.48%}"))
    (finding,) = run.json["files"][0]["findings"]
    assert (finding["severity"], finding["rule"], finding["line"]) == ("error", "differs", 11)
    assert "printed as 6.48% and computes to 6.8800%, a gap of 40.00 bp" in run.err
    assert "would agree with levering: hamada" in run.err
    rounded = check(draft("published: {cost_of_equity: 7.10%}", asset_beta="0.61"))
    assert "would agree with round: {equity_beta: 0.01}" in rounded.err


def test_an_erratum_passes_unless_it_is_stale(check):
    text = draft("published: {wacc_pre_tax: {value: 6.98%, erratum: A slip.}}")
    assert (verdicts(check(text)), check(text).status) == (["erratum"], 0)
    for stale in (text.replace("6.98", "6.88"), text.replace("beta: 0.6", "beta: ~0.6")):
        run = check(stale)
        assert run.status == 1
        assert run.json["files"][0]["findings"][0]["rule"] == "stale-erratum"


@pytest.mark.parametrize(("basis", "verdict"), [(0.604, "exact"), (0.66, "differs")])
def test_a_value_is_held_against_its_basis(check, basis, verdict):
    assert verdicts(check(draft(asset_beta=f"{{value: 0.6, basis: = {basis}}}"))) == [verdict]


def test_a_published_value_without_labels_is_the_adopted_point_of_each_sector_that_has_it(check):
    text = draft(
        "sectors: [a, b, c]\napproaches: [other]\npublished: {x: 1%, gearing: {high: 50%}}",
        gearing="{low: 30%, high: 50%}",
        x="{label: X, value: {c: none, otherwise: 1%}}",
    )
    found = check(text).json["files"][0]["figures"]
    assert [(f["name"], f["sector"], f["approach"], f["case"]) for f in found] == [
        *[("x", sector, "adopted", "point") for sector in "ab"],
        *[("gearing", sector, "adopted", "high") for sector in "abc"],
    ]


def test_a_published_figure_that_cannot_be_computed_names_its_missing_input(check):
    run = check(draft("published: {real_wacc_pre_tax: 5%}"))
    assert run.status == 1
    assert "11:32: the published real_wacc_pre_tax needs inflation" in run.err


def test_set_keeps_the_published_figures(check):
    run = check(draft("published: {wacc_pre_tax: 6.88%}"), "--set", "asset_beta=0.7")
    assert verdicts(run) == ["differs"]
