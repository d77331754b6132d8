import csv
import io
import subprocess
import sys
from fractions import Fraction

import pytest
from challenge.sample_decisions import BUNDLED, by_name, pre_tax
from drafting import draft
from pytest import approx

from wacc_cli.analysis.money import read_asset_base
from wacc_cli.api.decision import load
from wacc_cli.findings import WaccError

GRID = "scenarios: {debt: [little, much]}"


@pytest.fixture
def study(wacc, write):
    def run(text, *options):
        return wacc("sensitivity", write(text), *options, "--format", "json").json["results"][0]

    return run


def test_slopes_are_the_derivatives_of_millers_wacc(study):
    slopes = {row["name"]: row["slope"] for row in study(draft())["inputs"]}
    assert slopes == approx(
        {
            "risk_free_rate": 0.6 / 0.75 + 0.4,
            "equity_risk_premium": 0.6 / 0.75,
            "asset_beta": 0.05 / 0.75,
            "gearing": -0.02 / 0.75 + 0.032,
            "debt_premium": 0.4,
            "tax_rate": (0.6 * 0.02 + 0.6 * 0.05) / 0.75**2,
        }
    )


def test_gearing_and_tax_relever_hamadas_beta(study):
    # WACC = (1 - g) r / (1 - t) + b p (1 - g t) / (1 - t) + g (r + d)
    found = study(draft(method="levering: hamada"))
    inputs = by_name(found["inputs"])
    assert found["relevers"]
    assert inputs["gearing"]["slope"] == approx(-0.02 / 0.75 - 0.03 * 0.25 / 0.75 + 0.032)
    assert inputs["tax_rate"]["slope"] == approx(0.6 * (0.02 + 0.03) / 0.75**2)


def test_berecs_survey_means_give_its_figure_4(wacc):
    run = wacc("sensitivity", "berec-2017", "--format", "json")
    (found,) = run.json["results"]
    assert {row["name"]: round(row["relative"], 6) for row in found["inputs"]} == {
        "risk_free_rate": 0.000356,
        "debt_premium": 0.000043,
        # The survey prints 0.000395, -0.000217 and 0.000173, which its own means do not give.
        "equity_beta": 0.000385,
        "equity_risk_premium": 0.000385,
        "gearing": -0.000210,
        "tax_rate": 0.000170,
    }
    assert not found["relevers"]
    assert "gearing and tax cannot re-lever it" in wacc("sensitivity", "berec-2017").words


def test_a_swing_is_over_the_range_else_the_cases_else_a_fifth(study):
    text = draft(
        asset_beta="{low: 0.55, point: {value: 0.6, range: [0.4, 0.9]}, high: 0.65}",
        equity_risk_premium="{low: 5.5%, point: 5%, high: 4%}",
    )
    rows = study(text)["inputs"]
    inputs = by_name(rows)
    for name, over, ends in [
        ("asset_beta", "range", [pre_tax(beta=0.4), pre_tax(beta=0.9)]),
        ("equity_risk_premium", "cases", [pre_tax(premium=0.04), pre_tax(premium=0.055)]),
        ("tax_rate", "relative", [pre_tax(tax=0.2), pre_tax(tax=0.3)]),
    ]:
        assert inputs[name]["over"] == over
        assert [inputs[name]["at_low"], inputs[name]["at_high"]] == approx(ends)
    assert [row["swing"] for row in rows] == sorted((row["swing"] for row in rows), reverse=True)


def test_a_grid_moves_whole(study):
    text = draft(GRID, gearing="{little: 30%, much: 50%}", debt_premium="{little: 1%, much: 2%}")
    gearing = by_name(study(text)["inputs"])["gearing"]
    shifted = (pre_tax(gearing=0.4, spread=0.01) + pre_tax(gearing=0.6, spread=0.02)) / 2
    assert (gearing["over"], gearing["value"], gearing["at_high"]) == ("grid", 0.4, approx(shifted))


def test_an_end_beyond_the_legal_range_is_missing_and_explained(wacc, write, study):
    gearing = by_name(study(draft(gearing="85%"))["inputs"])["gearing"]
    assert gearing["at_low"] == approx(pre_tax(gearing=0.68))
    assert "at_high" not in gearing
    assert "gearing would be 102%" in wacc("sensitivity", write(draft(gearing="85%"))).words


def test_a_formulas_own_round_is_said_to_have_no_slope(wacc, write, study):
    text = draft(equity_beta="= round(asset_beta / (1 - gearing), 0.01)")
    assert by_name(study(text)["inputs"])["asset_beta"]["slope"] == 0
    assert "round() in the formula for equity_beta" in wacc("sensitivity", write(text)).words


def test_a_range_on_a_computed_figure_is_not_ignored_in_silence(wacc, write):
    text = draft(debt_premium="{value: = risk_free_rate / 2, range: [1%, 2%]}")
    assert "the range of debt_premium is not used" in wacc("sensitivity", write(text)).err


def test_method_choices(study):
    text = draft(method="levering: hamada, round: {equity_beta: 0.25}")
    methods = by_name(study(text)["methods"])
    # Hamada's beta is 0.9, and rounds to Miller's 1.0. A debt beta of 0.1 takes 0.05 off it.
    for_a_beta_of_one = 0.6 * 0.05 / 0.75
    assert methods["round"]["effect"] == approx(-0.1 * for_a_beta_of_one)
    assert methods["levering"]["after"] == approx(0.0688)
    assert methods["debt_beta"]["effect"] == approx(-0.05 * for_a_beta_of_one)


def test_a_debt_beta_of_a_tenth_is_set_against_none(study):
    method = by_name(study(draft(debt_beta="0.1"))["methods"])["debt_beta"]
    assert (method["choice"], method["after"]) == ("0", approx(0.0688))


def test_two_way_table(wacc, write):
    options = ["--vary", "gearing=30%:60%:10%", "--vary", "asset_beta=0,5:0,7:0,1"]
    out = wacc("sensitivity", write(draft()), *options, "--format", "csv").out
    rows = list(csv.DictReader(io.StringIO(out)))
    expected = [pre_tax(gearing=g, beta=b) for g in (0.3, 0.4, 0.5, 0.6) for b in (0.5, 0.6, 0.7)]
    assert [float(row["value"]) for row in rows] == approx(expected)
    assert "40% 6.21% 6.88% 7.55%" in wacc("sensitivity", write(draft()), *options).words


def test_a_default_and_a_sectors_formula_can_be_varied(study):
    cells = study(draft(), "--vary", "issuance_cost=0%:1%:1%")["vary"]["cells"]
    assert [cell["value"] for cell in cells] == approx([0.0688, 0.0728])
    text = draft("sectors: [cable, fixed]", gearing='{cable: "= gearing[fixed]", fixed: 40%}')
    cells = study(text, "--vary", "gearing=20%:20%:1%")["vary"]["cells"]
    assert cells[0]["value"] == approx(pre_tax(gearing=0.2))


@pytest.mark.parametrize(
    ("texts", "message"),
    [
        (["gearing=30:60:5"], "gearing is a rate; write 30%"),
        (["gearing=30%:60%:5"], "mix rates and plain numbers"),
        (["gearing=30%:60%"], "NAME=FROM:TO:STEP"),
        (["gearing=60%:30%:5%"], "from low to high"),
        (["gearing=30%:60%:0%"], "step above 0"),
        (["gearing=80%:100%:10%"], "gearing would be 100%"),
        (["gearing=0%:60%:1e-20%"], "more than 10,000 cells"),
        (["gaering=30%:60%:5%"], "did you mean gearing?"),
        (["gearing[low]=30%:60%:5%"], "moves equally in every case"),
        (["equity_beta=1:2:1"], "equity_beta is computed"),
        (["inflation=1%:2%:1%"], "has no effect"),
        (["gearing=1%:2%:1%"] * 2, "varied twice"),
        (["gearing=1%:2%:1%"] * 3, "two ways at most"),
    ],
)
def test_a_bad_vary_is_refused(write, texts, message):
    with pytest.raises(WaccError, match=message):
        load(write(draft())).sensitivity(vary=texts)


def test_effects_are_priced_on_the_asset_base(wacc, write, study):
    text = draft(asset_beta="{value: 0.6, range: [0.45, 0.9]}")
    beta = by_name(study(text, "--asset-base", "2.5bn")["inputs"])["asset_beta"]
    assert (beta["worth_at_low"], beta["worth_at_high"]) == approx((-25e6, 50e6))
    assert "-25.00 +50.00" in wacc("sensitivity", write(text), "--asset-base", "€2.5bn").words
    run = wacc("sensitivity", write(text), "--asset-base", "2.5bn", "--figure", "equity_beta")
    assert (run.status, "is no rate" in run.err) == (1, True)


@pytest.mark.parametrize(
    ("text", "amount", "shown"),
    [
        ("2.5bn", 2_500_000_000, "2.5bn"),
        ("€800m", 800_000_000, "€800m"),
        ("2,5 mrd EUR", 2_500_000_000, "EUR 2.5bn"),
        ("1.125bn", 1_125_000_000, "1.125bn"),
        ("1,250,000", 1_250_000, "1.25m"),
        (2.5e9, 2_500_000_000, "2.5bn"),
    ],
)
def test_asset_bases(text, amount, shown):
    base = read_asset_base(text)
    assert (base.amount, str(base), base.worth(Fraction(1, 100))) == (amount, shown, amount // 100)


@pytest.mark.parametrize(
    "text", ["2,500", "2.500m", "2,500bn", "2.5bp", "-1m", "0", "2 BIO", "5%", ""]
)
def test_doubtful_asset_bases_are_refused(text):
    with pytest.raises(WaccError, match="--asset-base"):
        read_asset_base(text)


def test_sectors_without_the_figure_are_named(wacc, write):
    text = draft("sectors: [fixed, mobile]", inflation="{fixed: 2%, mobile: none}")
    run = wacc("sensitivity", write(text), "--figure", "real_wacc_pre_tax", "--format", "json")
    assert [(row["sector"], row["base"]) for row in run.json["results"]] == [
        ("fixed", approx(1.0688 / 1.02 - 1))
    ]
    assert "mobile has no real_wacc_pre_tax" in run.err


@pytest.mark.parametrize("name", BUNDLED)
def test_bundled_slopes_agree_with_a_small_change_to_the_file(name):
    unrounded = load(name, ["method.round=none"])
    found = load(name).sensitivity().to_dict()["results"][0]
    assert len(found["inputs"]) >= 6
    for row in found["inputs"]:
        step = "0.0000001" if "beta" in row["name"] else "0.00001%"
        moved = unrounded.with_changes(f"{row['name']}+={step}").value(sector=found["sector"])
        assert row["slope"] == approx((moved - found["base"]) / 1e-7, rel=1e-4)


def test_the_gearing_chart_follows_the_formula(write):
    chart = load(write(draft())).sensitivity().document.blocks[-2].chart
    (line,) = chart.lines
    assert line.y == approx([pre_tax(gearing=gearing) for gearing in line.x])
    assert chart.marks == [("The decision", 0.4, 0.0688)]


def test_sensitivity_and_solve_load_no_numpy(write):
    script = (
        "import sys; from wacc_cli.cli.app import run; file = sys.argv[1];"
        "assert run(['sensitivity', file]) == 0;"
        "assert run(['solve', file, '--for', 'gearing', '--target', '7%']) == 0;"
        "sys.exit('numpy' in sys.modules)"
    )
    command = [sys.executable, "-c", script, write(draft())]
    assert subprocess.run(command, capture_output=True).returncode == 0


def test_a_table_that_would_take_hours_is_refused(write):
    labels = [f"s{count}" for count in range(100)]
    gearings = ", ".join(f"{label}: 4{count / 100}%" for count, label in enumerate(labels))
    text = draft(f"scenarios: {{level: [{', '.join(labels)}]}}", gearing=f"{{{gearings}}}")
    with pytest.raises(WaccError, match="too many for so large a decision"):
        load(write(text)).sensitivity(vary="asset_beta=0.0001:1:0.0001")
