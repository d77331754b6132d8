"""MCA's Tables 8 and 9, recomputed outside this project from their printed inputs."""

import pytest
from pytest import approx


def by_sector(fixed, mobile):
    return approx({"fixed": fixed, "mobile": mobile}, abs=5e-5)


@pytest.mark.parametrize(
    ("case", "betas", "waccs"),
    [
        ("low_gearing, low_estimate", (0.57, 0.61), (8.0283, 9.1753)),
        ("low_gearing, high_estimate", (0.86, 0.85), (11.0317, 12.3317)),
        ("medium_gearing, low_estimate", (0.61, 0.64), (8.1669, 9.2111)),
        # Mobile's beta is exactly 0.895, which rounds up.
        ("medium_gearing, high_estimate", (0.92, 0.90), (11.1096, 12.3581)),
        ("high_gearing, low_estimate", (0.66, 0.68), (8.3647, 9.3293)),
        ("high_gearing, high_estimate", (0.99, 0.95), (11.2281, 12.3875)),
    ],
)
def test_grid(computed, case, betas, waccs):
    assert computed("mca-2012", "equity_beta", case=case) == by_sector(*betas)
    assert computed("mca-2012", "wacc_pre_tax", case=case) == by_sector(*waccs)


@pytest.mark.parametrize(
    ("case", "expected"),
    [("low", (8.0283, 9.1753)), ("point", (9.6549, 10.7988)), ("high", (11.2281, 12.3875))],
)
def test_the_proposal_is_the_mean_and_extremes_of_the_grid(computed, case, expected):
    assert computed("mca-2012", "wacc_pre_tax", case=case) == by_sector(*expected)


def test_errata(verdicts):
    assert verdicts("mca-2012", "erratum") == approx(
        {
            'spreads.bbb_18_months["5 years"]': 0.0126 + 0.0092,
            # Deutsche Telekom, BT, France Telecom, Telefonica, KPN and Magyar Telekom.
            "count(usual_gearing.gearing)": 6,
            'regulators_betas.highest["Fixed"]': 0.62,
            'regulators_betas.middle["Fixed"]': 0.51,
            'regulators_betas.average["Fixed"]': 0.50,
        }
    )
