import random
from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction

import pytest

from wacc_cli.model.ratings import rating_rank
from wacc_cli.model.values import brief, fixed, written


@pytest.mark.parametrize(
    ("value", "unit", "text"),
    [
        ("0.895", "number", "0.90"),
        ("0.945", "number", "0.95"),
        ("-0.945", "number", "-0.95"),
        ("0.04505", "rate", "4.51%"),
        ("0.045", "rate", "4.50%"),
        ("-0.00004", "rate", "0.00%"),
    ],
)
def test_ties_go_away_from_zero(value, unit, text):
    assert written(Fraction(value), unit) == text


def test_rounding_agrees_with_the_decimal_module():
    chance = random.Random(1)
    for _ in range(2000):
        value = Decimal(chance.randint(-99_999, 99_999)) / 1000
        expected = value.quantize(Decimal("0.01"), ROUND_HALF_UP)
        assert Decimal(fixed(Fraction(value), 2)) == expected


def test_brief_shows_the_digits_that_a_value_needs():
    assert brief(Fraction("0.0224"), "rate") == "2.24%"
    assert brief(Fraction(2, 3), "number") == "0.6667"


def test_ratings_are_in_order_across_agencies():
    ladder = ["AAA", "Aa1", "AA", "A1", "A-", "Baa1", "BBB", "Baa3", "BB+", "B2", "Caa3", "C", "D"]
    ranks = [rating_rank(rating) for rating in ladder]
    assert ranks == sorted(set(ranks), reverse=True)
    assert rating_rank("Baa3") == rating_rank("bbb−")
    assert rating_rank("NR") is None
