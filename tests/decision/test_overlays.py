import pytest
from drafting import draft, figures

BASE = draft(
    """
    sectors: [fixed, mobile]
    date: 2020
    status: final
    regulator: Someone
    published: {gearing: 99%}
    """,
    "levering: hamada, round: {equity_beta: 0.01, cost_of_debt: 0.1%}",
    risk_free_rate="{low: 1%, high: 3%}",
    asset_beta="{value: {fixed: 0.61, mobile: 0.7}, source: Table 1}",
)


@pytest.fixture
def change(wacc, write):
    def run(*changes, base=BASE):
        options = [word for text in changes for word in ("--set", text)]
        return wacc("compute", write(base), "--format", "json", *options)

    return run


@pytest.fixture
def overlay(wacc, write):
    def run(text, command="compute"):
        write(BASE, "bases/base.yaml")
        path = write(f"format: 1\ntitle: Overlay\nextends: bases/base.yaml\n{text}")
        return wacc(command, path, "--format", "json")

    return run


def by_case(run, name, sector="fixed"):
    return [figures(run, sector, case=case)[name] for case in ("low", "point", "high")]


def test_only_the_labels_named_change(change):
    run = change("asset_beta[mobile]=0,6")
    assert [figures(run, sector)["asset_beta"] for sector in ("fixed", "mobile")] == [0.61, 0.6]
    assert run.err == ""


def test_midpoints_are_worked_out_after_the_merge(change):
    run = change("risk_free_rate[high, fixed]=5%")
    assert by_case(run, "risk_free_rate") == [0.01, 0.03, 0.05]
    assert by_case(run, "risk_free_rate", "mobile") == [0.01, 0.02, 0.03]


def test_a_given_point_stays_when_low_and_high_change(change):
    assert by_case(change("gearing={low: 30%, high: 60%}"), "gearing") == [0.3, 0.4, 0.6]


def test_shifts_keep_the_range_and_add_up(change, overlay):
    expected = [0.015, 0.025, 0.035]
    assert by_case(change("risk_free_rate+=50bp"), "risk_free_rate") == expected
    assert (
        by_case(change("risk_free_rate+=1%", "risk_free_rate-=0,5%"), "risk_free_rate") == expected
    )
    run = overlay("parameters: {risk_free_rate: = base + 50bp}")
    assert by_case(run, "risk_free_rate") == expected
    assert "risk_free_rate" in [item["name"] for item in run.json["sensitivity"]]


def test_giving_one_side_removes_the_other(change):
    found = figures(change("equity_beta=0.9", "debt_to_equity=1"), "fixed")
    assert (found["gearing"], found["asset_beta"]) == (0.5, pytest.approx(0.9 / 1.75))


def test_shifting_a_derived_side_moves_the_given_one(change):
    assert figures(change("debt_to_equity+=1"), "fixed")["gearing"] == 0.625
    found = figures(change("total_market_return+=1%"), "fixed")
    assert (found["total_market_return"], found["equity_risk_premium"]) == (0.08, 0.06)


def test_a_formula_over_the_side_given_is_kept(change):
    base = draft(
        inflation="2%",
        real_total_market_return="6%",
        equity_risk_premium="= real_total_market_return - real_risk_free_rate",
    )
    assert figures(change("real_total_market_return=7%", base=base))["equity_risk_premium"] == 0.07


def test_the_method_merges_by_key_and_rounding_by_figure(change, overlay):
    found = figures(overlay("method: {round: {equity_beta: none}}"), "fixed", case="low")
    assert (found["equity_beta"], found["cost_of_debt"]) == (0.915, 0.022)
    assert figures(change("method.levering=miller"), "fixed")["equity_beta"] == 1.02
    assert figures(change("method.round=none"), "fixed")["equity_beta"] == 0.915


def test_what_is_not_inherited(wacc, write, overlay):
    assert overlay("", "check").json["files"][0]["figures"] == []
    shown = wacc("explain", write(BASE), "asset_beta", "--set", "asset_beta[fixed]=0.5").words
    assert "Someone. Changed by" in shown
    assert shown.count("Source: Table 1") == 1


def test_an_overlay_may_add_a_sector_but_not_forget_it(overlay):
    sectors = "sectors: [fixed, cable]\n"
    assert "asset_beta has no value for cable" in overlay(sectors).err
    run = overlay(sectors + "parameters: {asset_beta: {cable: 0.8}}")
    assert figures(run, "cable")["equity_beta"] == 1.2


def test_a_bundled_decision_can_be_extended(wacc, write):
    path = write("format: 1\ntitle: X\nextends: ilr-2016\nmethod: {round: none}")
    found = figures(wacc("compute", path, "--format", "json"), "fixed")
    assert round(found["wacc_pre_tax"] * 100, 4) == 6.8682


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        (["cost_of_equity=7%", "asset_beta=0.9"], "because the file gives cost_of_equity"),
        (["gearing=40%"], "because that is the value it had"),
        (["asset_beta[mobile]+=0.001"], "method.round absorbs it"),
        (["inflation=2%"], "changing inflation does not move wacc_pre_tax"),
        (["gearing=30%", "gearing=35%"], "a later change replaces it"),
        (["equity_beta=1", "method.levering=miller"], "because the file gives equity_beta"),
        (["risk_free_rate=4%"], "flattens the range of risk_free_rate"),
    ],
)
def test_warnings(change, changes, words):
    run = change(*changes)
    assert run.status == 0
    assert words in run.err


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("gearing=45", "write 45%"),
        ("gearing+=5", "write 5%"),
        ("asset_beta+=10%", "plain number"),
        ("gearng=45%", "did you mean gearing?"),
        ("asset_beta[mobil]=1", "did you mean mobile?"),
        ("gearing", "NAME=VALUE"),
        ("gearing=", "blank"),
        ("method.levring=miller", "did you mean levering?"),
        ("gearing+=60%", "below 100%"),
    ],
)
def test_refusals_name_the_option(change, text, words):
    run = change(text)
    assert (run.status, run.out) == (1, "")
    assert run.err.startswith(f"--set {text}: ")
    assert words in run.err


def test_a_shift_on_top_of_a_broken_formula_reports_that_formula(change):
    run = change("gearing==gearing[cable]", "debt_to_equity+=0.1")
    assert (run.status, run.err.count("\n")) == (1, 1)
    assert "'cable' is no label" in run.err


def test_a_shift_needs_something_to_shift(change):
    run = change("inflation+=1%")
    assert (run.status, run.out) == (1, "")
    assert "inflation" in run.err
