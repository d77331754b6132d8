"""ANACOM's printed tables, which give an equity beta and so need no levering."""

import pytest
from pytest import approx


@pytest.mark.parametrize(
    ("approach", "cost_of_equity", "wacc_pre_tax"),
    [("adopted", 10.34, 11.68), ("before_revision", 9.78, 10.97)],
)
def test_2011_and_its_revision(computed, approach, cost_of_equity, wacc_pre_tax):
    for figure, printed in {"cost_of_equity": cost_of_equity, "wacc_pre_tax": wacc_pre_tax}.items():
        found = computed("anacom-2011", figure, "--approach", approach, approach=approach)
        assert found == approx({"all": printed}, abs=0.005)


def test_2011_is_exact(verdicts):
    assert {"cost_of_equity", "wacc_pre_tax"} <= verdicts("anacom-2011", "exact").keys()
    assert verdicts("anacom-2011", "rounding") == {}


@pytest.mark.parametrize(
    ("year", "risk_free", "debt_premium", "beta", "premium", "gearing", "tax"),
    [
        (2012, 0.0389, 0.0186, 0.73, 0.0831, 0.4174, 0.315),
        (2013, 0.0396, 0.0279, 0.73, 0.0894, 0.4252, 0.315),
        (2016, 0.0309, 0.0158, 0.767, 0.0677, 0.4258, 0.295),
    ],
)
def test_later_years_agree_within_rounding(
    verdicts, year, risk_free, debt_premium, beta, premium, gearing, tax
):
    equity = (risk_free + beta * premium) / (1 - tax)
    expected = (1 - gearing) * equity + gearing * (risk_free + debt_premium)
    assert verdicts(f"anacom-{year}", "rounding")["wacc_pre_tax"] == approx(expected)


def test_2016_fails_with_a_beta_outside_its_rounding(wacc):
    assert wacc("check", "anacom-2016", "--set", "equity_beta=~0.769").status == 1
