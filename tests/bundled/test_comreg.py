"""ComReg's decision and its update rule, against the report and against arithmetic shown here."""

from pathlib import Path

import pandas as pd
import pytest
from pytest import approx

from wacc_cli.api.decision import load

MARKET = Path(__file__).parents[2] / "examples" / "market"
SECTORS = ("mobile", "fixed", "broadcasting")
CASES = ("low", "point", "high")


def in_percent(decision, figure=None, **labels):
    return [100 * decision.value(figure, case=case, **labels) for case in CASES]


def headlines(decision):
    return [decision.value(sector=sector) for sector in SECTORS]


@pytest.mark.parametrize(
    ("figure", "approach", "sector", "expected"),
    [
        ("cost_of_equity", "comreg_2014", "mobile", [6.6734, 7.1962, 7.6536]),
        ("cost_of_equity", "comreg_2014", "fixed", [6.0843, 6.7471, 7.3503]),
        ("cost_of_equity", "comreg_2014", "broadcasting", [5.2763, 6.2162, 6.9105]),
        ("cost_of_equity", "ec", "mobile", [6.5418, 6.8335, 7.1251]),
        ("cost_of_equity", "ec", "fixed", [6.3131, 6.5931, 6.8731]),
        ("wacc_pre_tax", "adopted", "mobile", [4.9658, 5.8502, 6.4946]),
        ("wacc_pre_tax", "adopted", "fixed", [4.8010, 5.6138, 6.1866]),
        ("wacc_pre_tax", "adopted", "broadcasting", [4.6975, 5.9782, 6.8983]),
    ],
)
def test_figures_recomputed_from_the_printed_inputs(figure, approach, sector, expected):
    computed = in_percent(load("comreg-2020"), figure, approach=approach, sector=sector)
    assert computed == approx(expected, abs=0.0000501)


def test_the_ec_approach_has_no_cost_of_equity_for_broadcasting(wacc):
    rows = wacc("compute", "comreg-2020", "--format", "json").json["results"]
    rows = [row for row in rows if row["approach"] == "ec" and "cost_of_equity" in row["figures"]]
    assert {row["sector"] for row in rows} == {"mobile", "fixed"}


def test_the_adopted_cost_of_equity_follows_the_approaches():
    decision = load("comreg-2020")
    changed = decision.with_changes("asset_beta[ec, mobile]=0.56")
    premium = 0.0635 - (1.00824 / 1.017 - 1)
    half_of_the_rise = 0.06 / 0.6 * premium / 2
    mobile, fixed, broadcasting = headlines(decision)
    expected = [mobile + 0.6 * half_of_the_rise / 0.875, fixed, broadcasting]
    assert headlines(changed) == approx(expected)


def test_cross_checks_stay_out_of_the_table(wacc):
    table = wacc("compute", "comreg-2020", "--approach", "all").out.lower()
    assert "cost of equity" in table
    assert not any(word in table for word in ("crisis", "spot", "historical"))


@pytest.mark.parametrize("name", ["comreg-2020", "comreg-2020-update"])
def test_passes_the_strict_check(wacc, name):
    run = wacc("check", name, "--strict")
    assert (run.status, run.err) == (0, "")


def test_the_errata_are_these_and_no_others(wacc):
    figures = wacc("check", "comreg-2020", "--format", "json").json["files"][0]["figures"]
    errata = {f["published"]: f["computed"] for f in figures if f["verdict"] == "erratum"}
    real_rate = 1.00824 / 1.017 - 1
    assert errata == approx(
        {
            0.0070: 0.00065 + 0.0068,
            0.0390: 1.0175 * 1.015 - 1 + 0.0068,
            0.0622: (0.052763 + 0.069105) / 2,
            0.80: ((7.1962 + 6.8335) / 2 - 6.5418) / (7.1251 - 6.5418),
            0.0468: 0.00824 + 0.6 * (0.060 - real_rate),
            0.0580: 0.00824 + 0.6 * (0.067 - real_rate),
            0.0444: 1.06124 / 1.017 - 1,
            0.5172: 1 - 0.4296 - 0.4133,
        },
        rel=2e-4,
    )
    assert len({(f["name"], f["published"]) for f in figures}) > 150


def test_the_effects_that_the_errata_state():
    decision = load("comreg-2020")
    recommended = decision.with_changes(
        "cost_of_debt[adopted, low]=0.75%", "cost_of_debt[adopted, high]=3.96%"
    )
    for sector, points in {"fixed": [0.02, 0, 0.024], "broadcasting": [0.0125, 0, 0.015]}.items():
        before, after = (in_percent(each, sector=sector) for each in (decision, recommended))
        assert [new - old for old, new in zip(before, after, strict=True)] == approx(points)
    midpoint = decision.with_changes("cost_of_equity[adopted, broadcasting, point]=6.0934%")
    assert midpoint.value(sector="broadcasting") == approx(0.0587, abs=0.00005)
    update = load("comreg-2020-update")
    at_81st = update.with_changes("equity_percentile[adopted, mobile]=81%")
    assert headlines(at_81st)[0] - headlines(update)[0] == approx(0.00004, abs=0.000005)


def update_rule(risk_free, inflation, market_returns, betas, debt_premium):
    """§6.1, for the three sectors."""
    real_rate = (1 + risk_free) / (1 + inflation) - 1
    waccs = []
    for beta, gearing, percentile in zip(betas, (0.4, 0.4, 0.25), (0.8, 0.64, 1.38), strict=True):
        low, high = (risk_free + beta / (1 - gearing) * (r - real_rate) for r in market_returns)
        equity = low + percentile * (high - low)
        debt = risk_free + debt_premium + 0.0116
        waccs.append((1 - gearing) * equity / 0.875 + gearing * debt)
    return waccs


def test_the_update_on_unchanged_data():
    computed = headlines(load("comreg-2020-update"))
    assert computed == approx([0.058474, 0.056163, 0.053828], abs=5e-7)
    assert computed == approx(update_rule(0.00824, 0.017, (0.06, 0.067), (0.5, 0.48, 0.45), 0.0062))


@pytest.mark.parametrize(
    "command", [["compute"], ["check"], ["explain", "--sector", "broadcasting"]]
)
def test_the_update_says_why_broadcasting_is_not_the_adopted_figure(wacc, command):
    words = wacc(*command, "comreg-2020-update").words
    assert "5.38%, not the adopted 5.98%" in words
    assert "4.94% to 5.36%" in words


def test_the_update_with_typed_figures(wacc, write):
    path = write("""
        format: 1
        title: A year later
        extends: comreg-2020-update
        parameters:
          inflation: {ec: 1.6%}
          risk_free_rate: {ec: 0.55%}
          real_total_market_return: {ec: {low: 6.1%, high: 6.9%}}
          asset_beta: {ec: {mobile: 0.52, fixed: 0.46, broadcasting: 0.41}}
          debt_premium: {ec: 0.8%}
    """)
    expected = update_rule(0.0055, 0.016, (0.061, 0.069), (0.52, 0.46, 0.41), 0.008)
    assert headlines(load(path)) == approx(expected)
    run = wacc("check", path, "--strict")
    assert (run.status, run.err) == (0, "")


def test_the_update_takes_the_broadcasting_beta_of_the_2014_approach():
    decision = load("comreg-2020-update", "asset_beta[comreg_2014, broadcasting, point]=0.41")
    expected = update_rule(0.00824, 0.017, (0.06, 0.067), (0.5, 0.48, 0.41), 0.0062)
    assert headlines(decision) == approx(expected)


@pytest.mark.parametrize("year", [2018, 2019])
def test_the_update_with_estimated_figures(write, year):
    path = write(f"""
        format: 1
        title: From market data
        extends: comreg-2020-update
        as_of: 2019-11-29
        parameters:
          risk_free_rate:
            ec: = yields.mean["Northland"]
          asset_beta:
            ec:
              mobile: = betas.asset_beta["Maple"]
              fixed: = betas.asset_beta["Hazel"]
        evidence:
          yields:
            estimate: average
            file: {MARKET}/synthetic-yields.csv
            unit: percent
            window: 5y
            frequency: weekly
          betas:
            estimate: beta
            prices: {MARKET}/synthetic-prices.csv
            market: Index
            peers: {MARKET}/synthetic-peers.csv
            levering: miller
            window: 5y
            frequency: weekly
    """)
    end = {2018: "2018-11-30", 2019: "2019-11-29"}[year]  # Fridays
    window = slice(pd.Timestamp(end) - pd.DateOffset(years=5, days=-1), end)
    yields, prices = (
        pd.read_csv(MARKET / f"synthetic-{name}.csv", index_col=0, parse_dates=True)
        for name in ("yields", "prices")
    )
    covariance = prices.resample("W-FRI").last().pct_change()[window].cov()["Index"]
    beta = covariance / covariance["Index"]
    betas = (beta["Maple"] * (1 - 0.35), beta["Hazel"] * (1 - 0.25), 0.45)
    risk_free = yields["Northland"][window].mean() / 100
    expected = update_rule(risk_free, 0.017, (0.06, 0.067), betas, 0.0062)
    assert headlines(load(path, as_of=end)) == approx(expected)
