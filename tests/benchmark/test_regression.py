import math
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf
from statsmodels.stats.outliers_influence import variance_inflation_factor

from wacc_cli.analysis.benchmark.observations import Observation
from wacc_cli.analysis.benchmark.regression import PARAMETERS, regress
from wacc_cli.findings import WaccError

WACC = "wacc_pre_tax"


def panel(rows=64):
    random = np.random.default_rng(2017)
    low, high = [0.005, 0.65, 0.04, 0.2, 0.005, 0.1], [0.06, 1.15, 0.08, 0.55, 0.025, 0.36]
    frame = pd.DataFrame(random.uniform(low, high, (rows, 6)), columns=PARAMETERS)
    rate, beta, premium, gearing, spread, tax = (frame[name] for name in PARAMETERS)
    frame[WACC] = (1 - gearing) * (rate + beta * premium) / (1 - tax) + gearing * (rate + spread)
    return frame


def observations(frame):
    return [
        Observation(str(index), "all", "", {k: Fraction(v) for k, v in row.dropna().items()}, {})
        for index, row in frame.iterrows()
    ]


def oracle(frame, without=None):
    terms = " + ".join(name for name in PARAMETERS if name != without)
    return smf.ols(f"{WACC} ~ {terms}", frame).fit()


def assert_agrees(fit, frame):
    full = oracle(frame)
    assert [term.coefficient for term in fit.terms] == pytest.approx(list(full.params), rel=1e-9)
    assert [term.t_value for term in fit.terms] == pytest.approx(list(full.tvalues), rel=1e-9)
    for column, term in enumerate(fit.terms[1:], 1):
        reduced = oracle(frame, term.name)
        expected = (
            variance_inflation_factor(full.model.exog, column),
            full.rsquared_adj - reduced.rsquared_adj,
            reduced.aic - full.aic,
        )
        assert term[-3:] == pytest.approx(expected, rel=1e-9)


def test_the_fit_and_the_refit_agree_with_statsmodels():
    frame = panel()
    frame.loc[7, WACC] += 0.02
    result = regress(observations(frame), WACC)
    distances = oracle(frame).get_influence().cooks_distance[0]
    assert dict(result.outliers) == pytest.approx(
        {str(row): far for row, far in enumerate(distances) if far > 4 / 64}
    )
    assert result.outliers[0][0] == "7"
    assert_agrees(result.fit, frame)
    assert_agrees(result.refit, frame[distances <= 4 / 64])


def test_a_panel_with_berecs_t_values_has_berecs_aic_figures():
    """BEREC's Annex 2 prints t-values, a residual standard error and, in Figure 6, the AICs."""
    t_values = np.array([51.867, 10.205, 24.522, 12.582, 9.848, 15.007])
    columns = np.column_stack([np.ones(64), np.random.default_rng(1).normal(size=(64, 7))])
    orthonormal = np.linalg.qr(columns)[0][:, 1:]
    frame = pd.DataFrame(orthonormal[:, :6], columns=PARAMETERS)
    ends = []
    for half_digit in (-0.0005, 0.0005):
        frame[WACC] = 0.003309 * orthonormal @ [*t_values + half_digit, math.sqrt(57)]
        fit = regress(observations(frame), WACC).fit
        ends.append([round(term.aic_change, 2) for term in fit.terms[1:]])
    printed = [246.02, 64.51, 154.59, 83.06, 61.61, 100.38]
    assert all(low <= value <= high for value, low, high in zip(printed, *ends, strict=True))
    # Half of the standard error's last digit moves the AIC by 2 x 64 x 0.0000005 / 0.003309.
    assert fit.aic == pytest.approx(-724.45, abs=0.0194 + 0.005)


def test_a_stated_number_of_outliers_and_incomplete_rows():
    frame = panel()
    frame.loc[3, "gearing"] = None
    result = regress(observations(frame), WACC, outliers=3)
    assert (result.fit.observations, result.refit.observations) == (63, 60)
    assert result.left_out[0][:2] == ("3", "It has no gearing.")


def test_a_refit_that_cannot_be_made_says_why():
    frame = panel()
    frame["tax_rate"] = [0.3] + [0.2] * 63
    result = regress(observations(frame), WACC)
    assert result.outliers[0] == ("0", math.inf)
    assert result.refit is None and "the same tax_rate" in result.no_refit


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda frame: frame[:20], "needs 21 observations .* has 20"),
        (lambda frame: frame[:0], "has 0"),
        (lambda frame: frame.assign(tax_rate=0.25), "the same tax_rate"),
        (
            lambda frame: frame.assign(equity_risk_premium=0.09 - frame.risk_free_rate),
            "collinear in risk_free_rate and equity_risk_premium ",
        ),
        (lambda frame: frame.assign(wacc_pre_tax=frame.gearing / 4), "exactly"),
    ],
)
def test_rows_that_cannot_carry_the_regression_are_refused(change, cause):
    with pytest.raises(WaccError, match=cause):
        regress(observations(change(panel())), WACC)
