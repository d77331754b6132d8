"""ILR's Table 4-1, recomputed outside this project from its printed inputs."""

import pytest
from pytest import approx


def both(value):
    return approx({"fixed": value, "mobile": value}, abs=5e-5)


@pytest.mark.parametrize(
    ("figure", "expected"),
    [
        ("equity_beta", 0.94),
        ("cost_of_equity", 6.47),
        ("cost_of_debt", 3.44),
        ("wacc_post_tax", 4.8559),
        ("wacc_pre_tax", 6.8606),
        ("real_wacc_pre_tax", 4.9711),
    ],
)
def test_summary_table(computed, figure, expected):
    assert computed("ilr-2016", figure) == both(expected)


def test_the_headline_depends_on_rounding_the_beta(computed):
    assert computed("ilr-2016", "wacc_pre_tax", "--set", "method.round=none") == both(6.8682)


def test_the_nga_premium_is_on_the_real_wacc_of_fixed_only(computed):
    assert computed("ilr-2016", "real_wacc_nga") == approx({"fixed": 7.4711}, abs=5e-5)


def test_the_evidence_gives_a_lower_beta(computed):
    assert computed("ilr-2016", "asset_beta", "--from-evidence") == both(8.24 / 13)
    # 0.6338 * (1 + 0.7078 * 40 / 60) = 0.933
    assert computed("ilr-2016", "equity_beta", "--from-evidence") == both(0.93)


def test_only_the_mean_one_year_beta_is_an_erratum(verdicts):
    assert verdicts("ilr-2016", "erratum") == approx({"mean(betas.one_year)": 0.692}, abs=5e-4)


def test_the_longer_windows_agree_only_within_rounding(verdicts):
    rounding = verdicts("ilr-2016", "rounding")
    assert rounding["mean(betas.three_years)"] == approx(0.634, abs=5e-4)
    assert rounding["mean(betas.five_years)"] == approx(0.574, abs=5e-4)
