import pytest
from drafting import draft, figures

GRID = """
    scenarios:
      leverage: [light, heavy]
      estimate: [lower, upper]
"""


@pytest.fixture
def compute(wacc, write):
    return lambda text, *more: wacc("compute", write(text), "--format", "json", *more)


def test_a_single_value_holds_for_three_cases(compute):
    rows = compute(draft()).json["results"]
    assert [(row["sector"], row["approach"], row["case"]) for row in rows] == [
        ("all", "adopted", case) for case in ("low", "point", "high")
    ]
    assert {row["figures"]["wacc_pre_tax"] for row in rows} == {0.0688}


def test_low_and_high_put_the_point_between_them_and_need_not_rise(compute):
    run = compute(draft(equity_risk_premium="{low: 6%, high: 5%}"))
    premiums = [figures(run, case=c)["equity_risk_premium"] for c in ("low", "point", "high")]
    assert premiums == [0.06, 0.055, 0.05]


def test_mappings_nest_in_any_order(compute):
    by_sector = '{"a, b": {low: 0.4, high: 0.6}, otherwise: {low: 0.7, high: 0.9}}'
    by_case = "{low: {c: 0.7, otherwise: 0.4}, high: {a: 0.6, b: 0.6, c: {value: 0.9}}}"
    one, other = (compute(draft("sectors: [a, b, c]", asset_beta=v)) for v in (by_sector, by_case))
    assert one.json["results"] == other.json["results"]
    assert [figures(one, sector)["asset_beta"] for sector in "abc"] == [0.5, 0.5, 0.8]


def test_brackets_reach_other_labels(compute):
    run = compute(
        draft(
            """
            sectors: [a, b]
            approaches: [old, new]
            """,
            asset_beta="{a: 0.6, b: '= asset_beta[a] + 0.3'}",
            risk_free_rate="{old: 4%, new: 1%, adopted: none}",
            debt_premium=None,
            cost_of_debt="3%",
            cost_of_equity="{adopted: {low: '= cost_of_equity[new, point]', "
            "high: '= cost_of_equity[old, point]'}, otherwise: standard}",
        )
    )
    assert figures(run, "a")["cost_of_equity"] == 0.075
    assert figures(run, "b", case="high")["cost_of_equity"] == 0.115
    assert "risk_free_rate" not in figures(run, "a")


def test_a_grid_has_its_cells_its_extremes_and_its_means(compute):
    run = compute(
        draft(
            GRID,
            gearing="{light: 20%, heavy: 50%}",
            risk_free_rate="{lower: 1%, upper: 3%}",
            debt_premium="{light: 4%, heavy: 1%}",
        )
    )
    cells = {
        f"{level}, {estimate}": ((1 - g) * rf + 0.6 * 0.05) / 0.75 + g * (rf + premium)
        for level, g, premium in (("light", 0.2, 0.04), ("heavy", 0.5, 0.01))
        for estimate, rf in (("lower", 0.01), ("upper", 0.03))
    }
    found = {row["case"]: row["figures"]["wacc_pre_tax"] for row in run.json["results"]}
    summary = {"low": min(cells.values()), "high": max(cells.values())}
    assert found == pytest.approx(cells | summary | {"point": sum(cells.values()) / 4})
    assert figures(run, case="low")["gearing"] == 0.5
    assert figures(run)["equity_beta"] == pytest.approx((0.75 + 1.2) / 2)


def test_a_formula_in_a_grid_can_name_one_axis(compute):
    gap = "{label: Gap, value: '= risk_free_rate - risk_free_rate[lower]'}"
    run = compute(draft(GRID, risk_free_rate="{lower: 1%, upper: 3%}", gap=gap))
    assert figures(run, case="heavy, upper")["gap"] == 0.02
    assert figures(run)["gap"] == 0.01


def test_a_loop_through_standard_formulas_matters_only_where_it_is_needed(compute):
    run = compute(
        draft(
            "approaches: [other]",
            inflation="2%",
            real_total_market_return="{adopted: 5%, other: standard}",
            equity_risk_premium="= real_total_market_return - real_risk_free_rate",
        )
    )
    assert figures(run)["equity_risk_premium"] == 0.05
    assert "wacc_pre_tax" not in figures(run, approach="other")
