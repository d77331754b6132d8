import random

import pytest
from drafting import draft, figures


@pytest.fixture
def compute(wacc, write):
    def run(*rest, **parameters):
        return figures(wacc("compute", write(draft(*rest, **parameters)), "--format", "json"))

    return run


def approx(value):
    return pytest.approx(value, abs=1e-12)


def test_the_first_decision(compute):
    assert compute(inflation="2%") == approx(
        {
            "inflation": 0.02,
            "risk_free_rate": 0.02,
            "real_risk_free_rate": 0,
            "equity_risk_premium": 0.05,
            "total_market_return": 0.07,
            "real_total_market_return": 1.07 / 1.02 - 1,
            "gearing": 0.4,
            "debt_to_equity": 2 / 3,
            "tax_rate": 0.25,
            "asset_beta": 0.6,
            "debt_beta": 0,
            "equity_beta": 1,
            "cost_of_equity": 0.07,
            "cost_of_equity_pre_tax": 0.07 / 0.75,
            "real_cost_of_equity": 1.07 / 1.02 - 1,
            "debt_premium": 0.012,
            "issuance_cost": 0,
            "cost_of_debt": 0.032,
            "cost_of_debt_post_tax": 0.024,
            "real_cost_of_debt": 1.032 / 1.02 - 1,
            "wacc_vanilla": 0.0548,
            "wacc_post_tax": 0.0516,
            "wacc_pre_tax": 0.0688,
            "real_wacc_vanilla": 1.0548 / 1.02 - 1,
            "real_wacc_post_tax": 1.0516 / 1.02 - 1,
            "real_wacc_pre_tax": 1.0688 / 1.02 - 1,
        }
    )


def test_absent_figures_are_left_out(compute):
    assert not [name for name in compute() if "real" in name or name == "inflation"]


@pytest.mark.parametrize(
    "other_side",
    [
        {"asset_beta": None, "equity_beta": "1"},
        {"gearing": None, "debt_to_equity": "= 2 / 3"},
        {"equity_risk_premium": None, "total_market_return": "7%"},
        {"debt_premium": None, "cost_of_debt": "3.2%"},
        {"risk_free_rate": None, "real_risk_free_rate": "0"},
        {"equity_risk_premium": None, "real_total_market_return": "= real(7%, inflation)"},
    ],
)
def test_either_side_of_an_inverse_gives_the_same_figures(compute, other_side):
    assert compute(inflation="2%", **other_side) == approx(compute(inflation="2%"))


@pytest.mark.parametrize("ratio", ["0.25", "25%"])
def test_debt_to_equity_is_written_either_way(compute, ratio):
    assert compute(gearing=None, debt_to_equity=ratio)["gearing"] == 0.2


@pytest.mark.parametrize("seed", range(20))
def test_identities(compute, seed):
    chance = random.Random(seed)

    def rate(least, most):
        return f"{chance.uniform(least, most):.3f}%"

    method = f"levering: {chance.choice(['miller', 'hamada'])}"
    given = {
        "risk_free_rate": rate(-1, 6),
        "inflation": rate(-1, 5),
        "gearing": rate(-30, 80),
        "tax_rate": rate(0, 45),
        "debt_beta": f"{chance.uniform(0, 0.2):.2f}",
        "asset_beta": f"{chance.uniform(0.3, 1):.2f}",
    }
    there = compute("", method, **given)
    turned = {
        "asset_beta": None,
        "equity_beta": f"{there['equity_beta']:.16f}",
        "risk_free_rate": None,
        "real_risk_free_rate": f"{there['real_risk_free_rate'] * 100:.16f}%",
    }
    assert compute("", method, **given | turned) == approx(there)
    assert there["wacc_pre_tax"] * (1 - there["tax_rate"]) == approx(there["wacc_post_tax"])
    neutral = given | {"tax_rate": "0", "debt_premium": "0", "debt_beta": "0"}
    unlevered = there["risk_free_rate"] + there["asset_beta"] * 0.05
    assert compute("", method, **neutral)["wacc_pre_tax"] == approx(unlevered)


def test_net_cash_is_not_floored(compute):
    given = {"asset_beta": None, "equity_beta": "0.8", "gearing": "-25%"}
    assert compute(**given)["asset_beta"] == 1
    assert round(compute("", "levering: hamada", **given)["asset_beta"], 4) == 0.9412


def test_a_tie_is_shown_rounded_up(wacc, write):
    text = draft(gearing="50%", cost_of_debt="2.20%", debt_premium=None, cost_of_equity="3.15%")
    assert "Vanilla WACC 2.68%" in wacc("compute", write(text)).words


def test_cnmc_2025_needs_the_beta_unrounded(compute):
    found = compute(
        "",
        "levering: hamada",
        risk_free_rate="3,25 %",
        equity_risk_premium="4,98%",
        asset_beta="0,46",
        gearing=None,
        debt_to_equity="0.85",
    )
    assert (round(found["equity_beta"], 2), round(found["cost_of_equity"], 4)) == (0.75, 0.07)


@pytest.mark.parametrize(("gearing", "beta", "cost"), [("60%", 0.83, 6.12), ("55%", 0.74, 5.70)])
def test_ofgem_riio3_in_real_terms(compute, gearing, beta, cost):
    found = compute(
        "",
        "levering: miller, terms: real, headline: real_cost_of_equity, round: {equity_beta: 0.01}",
        risk_free_rate=None,
        equity_risk_premium=None,
        real_risk_free_rate="2.30%",
        real_total_market_return="6.9%",
        asset_beta="0.375",
        debt_beta="0.075",
        gearing=gearing,
    )
    assert (found["equity_beta"], round(found["real_cost_of_equity"] * 100, 2)) == (beta, cost)
    assert "wacc_pre_tax" not in found


def test_in_real_terms_tax_applies_to_nominal_returns(compute):
    given = {"risk_free_rate": None, "real_risk_free_rate": "2%", "inflation": "3%"}
    found = compute("", "levering: miller, terms: real", **given)
    equity, debt = 1.07 * 1.03 - 1, 1.032 * 1.03 - 1
    assert found["real_wacc_vanilla"] == approx(0.0548)
    assert found["real_total_market_return"] == approx(0.07)
    assert found["wacc_vanilla"] == approx(0.6 * equity + 0.4 * debt)
    assert found["real_wacc_pre_tax"] == approx((1 + 0.6 * equity / 0.75 + 0.4 * debt) / 1.03 - 1)
    nominal = given | {"debt_premium": None, "cost_of_debt": "6.296%"}
    assert compute("", "levering: miller, terms: real", **nominal) == approx(found)


@pytest.mark.parametrize(
    ("where", "equity", "debt"),
    [
        ("risk_free_rate", 0.03 + 1.5 * 0.05, 0.042),
        ("equity_risk_premium", 0.02 + 1.5 * 0.06, 0.032),
    ],
)
def test_country_premium(compute, where, equity, debt):
    method = f"levering: miller, country_premium: {where}"
    found = compute("", method, country_risk_premium="1%", asset_beta="0.9")
    assert (found["cost_of_equity"], found["cost_of_debt"]) == approx((equity, debt))


def test_simplified_brennan_lally(compute):
    method = "levering: miller, capm: Brennan-Lally"
    found = compute("", method, investor_tax_rate="28%", equity_risk_premium="7%")
    assert found["cost_of_equity"] == approx(0.02 * 0.72 + 0.07)
    assert found["cost_of_debt"] == approx(0.032)
    turned = {"equity_risk_premium": None, "total_market_return": "8.44%"}
    assert compute("", method, investor_tax_rate="28%", **turned) == approx(found)


def test_imputation_credits(compute):
    method = "levering: miller, imputation: officer"
    found = compute("", method, gamma="0.4")
    assert found["wacc_pre_tax"] == approx(0.6 * 0.07 / (1 - 0.25 * 0.6) + 0.4 * 0.032)
    assert compute("", method, gamma="1")["wacc_pre_tax"] == approx(found["wacc_vanilla"])
    assert compute("", method, gamma="0")["wacc_pre_tax"] == approx(0.0688)


def test_a_regime_figure_is_an_own_figure_without_its_method_key(compute):
    formula = "= risk_free_rate + country_risk_premium + equity_beta * equity_risk_premium"
    assert compute(country_risk_premium="1%", cost_of_equity=formula)["cost_of_equity"] == 0.08


def test_declared_rounding_applies_before_use(compute):
    method = "levering: hamada, round: {equity_beta: 0.01, cost_of_equity: 0.01%}"
    found = compute("", method, asset_beta="0.63", equity_risk_premium="4.5%")
    # 0.63 x 1.5 = 0.945; 2% + 0.95 x 4.5% = 6.275%
    assert (found["equity_beta"], found["cost_of_equity"]) == (0.95, 0.0628)
