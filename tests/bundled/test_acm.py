"""NERA's Table 7.1 for ACM, recomputed outside this project from its printed inputs."""

import pytest
from pytest import approx


def by_sector(fixed, hfc, mobile):
    return approx({"fixed": fixed, "hfc": hfc, "mobile": mobile}, abs=5e-5)


@pytest.mark.parametrize(
    ("figure", "expected"),
    [
        ("equity_beta", (0.7281, 0.6875, 0.7711)),
        ("cost_of_equity", (4.7032, 4.5050, 4.9131)),
        ("cost_of_debt", (2.91, 2.91, 2.91)),
        ("wacc_pre_tax", (5.3635, 5.2325, 5.7135)),
        ("real_wacc_pre_tax", (4.1913, 4.0618, 4.5374)),
    ],
)
def test_summary_table(computed, figure, expected):
    assert computed("acm-2016", figure) == by_sector(*expected)


def test_the_headline_is_real(wacc):
    assert wacc("compute", "acm-2016", "--format", "json").json["headline"] == "real_wacc_pre_tax"


@pytest.mark.parametrize(
    ("figure", "expected"),
    [
        # Without BT and Kabel Deutschland.
        ("asset_beta", ((0.39 + 0.74) / 2, (0.59 + 0.45 + 0.62) / 3, 3.73 / 6)),
        # HFC takes the mean of the other two sectors.
        ("gearing", (26.5, 25, 23.5)),
        ("real_wacc_pre_tax", (4.1591, 4.0819, 4.4887)),
    ],
)
def test_from_evidence(computed, figure, expected):
    assert computed("acm-2016", figure, "--from-evidence") == by_sector(*expected)


def test_leaving_out_austria_gives_the_premium_of_section_2_2(computed, write):
    overlay = write("""
        format: 1
        title: Without Austria
        extends: acm-2016
        evidence:
          premiums:
            exclude: {Austria: An outlier.}
    """)
    premium = computed(overlay, "equity_risk_premium", "--from-evidence")
    assert premium == by_sector(4.78, 4.78, 4.78)


def test_only_tele2s_beta_is_an_erratum(verdicts):
    [(name, value)] = verdicts("acm-2016", "erratum").items()
    assert "Tele2" in name
    assert value == approx(0.79 / (1 + 0.78 * 19 / 81))
