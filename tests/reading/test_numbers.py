from fractions import Fraction

import pytest

from wacc_cli.reading.numbers import (
    NumberError,
    StoredNumber,
    is_missing,
    proven_marks,
    read_float,
    read_number,
)


@pytest.mark.parametrize(
    ("text", "value", "unit", "step"),
    [
        ("2.24%", "0.0224", "rate", "0.0001"),
        ("2,24\u00a0%", "0.0224", "rate", "0.0001"),
        ("4.50%", "0.045", "rate", "0.0001"),
        ("2,125%", "0.02125", "rate", "0.00001"),
        ("−0.86%", "-0.0086", "rate", "0.0001"),
        ("-0.86%", "-0.0086", "rate", "0.0001"),
        ("(0.86%)", "-0.0086", "rate", "0.0001"),
        ("(0.86)%", "-0.0086", "rate", "0.0001"),
        ("5 per cent", "0.05", "rate", "0.01"),
        ("120bp", "0.012", "rate", "0.0001"),
        ("+15 BPS", "0.0015", "rate", "0.0001"),
        ("0,64", "0.64", "number", "0.01"),
        (".64", "0.64", "number", "0.01"),
        ("0,824", "0.824", "number", "0.001"),
        ("1.250", "1.25", "number", "0.001"),
        ("1 234,5", "1234.5", "number", "0.1"),
        ("1 234,567", "1234.567", "number", "0.001"),
        ("1.234,5", "1234.5", "number", "0.1"),
        ("1,234.5", "1234.5", "number", "0.1"),
        ("1’234.5", "1234.5", "number", "0.1"),
        ("1,234,567", "1234567", "number", "1"),
        ("1.234.567", "1234567", "number", "1"),
        ("12,34,567.8", "1234567.8", "number", "0.1"),
        ("1e-3", "0.001", "number", "0.001"),
        ("1,5E+03", "1500", "number", "100"),
        ("-$12.50", "-12.5", "number", "0.01"),
        ("12,50 €", "12.5", "number", "0.01"),
        ("EUR 12", "12", "number", "1"),
        ("12.5-", "-12.5", "number", "0.1"),
    ],
)
def test_forms_of_a_number(text, value, unit, step):
    assert read_number(text) == (Fraction(value), unit, Fraction(step), False)
    assert read_float(text) == float(value)


@pytest.mark.parametrize("text", ["~2.24%", "~ 2,24 %", "≈2.24%"])
def test_a_tilde_marks_a_rounded_figure(text):
    assert read_number(text) == (Fraction("0.0224"), "rate", Fraction("0.0001"), True)


@pytest.mark.parametrize(
    ("text", "mark", "value"),
    [("1,250", ",", 1.25), ("1,250", ".", 1250), ("1.250", ",", 1250), ("1.250", ".", 1.25)],
)
def test_a_stated_mark_settles_it(text, mark, value):
    assert read_number(text, mark).value == value == read_float(text, mark)


def test_a_workbooks_own_number_always_has_a_point():
    assert read_number(StoredNumber("1.125"), ",").value == 1.125
    assert read_float(StoredNumber("1.125"), ",") == 1.125


@pytest.mark.parametrize(
    ("text", "mark", "cause"),
    [
        ("1,250", None, "decimal mark or a thousands separator; write 1.250 or 1250"),
        ("1,250bp", None, "ambiguous"),
        ("3.3% - 4.3%", None, "{low: 3.3%, high: 4.3%}"),
        ("3.3-4.3%", None, "{low: 3.3%, high: 4.3%}"),
        ("3,3–4,3 %", None, "{low: 3.3%, high: 4.3%}"),
        ("0.4 to 0.6", None, "{low: 0.4, high: 0.6}"),
        ("0,64", ".", "decimal point"),
        ("0.64", ",", "decimal comma"),
        ("1 2", None, "not one number"),
        ("1.2.3", None, "not one number"),
        ("1,23,4", None, "not one number"),
        ("1" * 41, None, "40 digits"),
        ("1" * 5000, None, "40 digits"),
        ("2e30", None, "size"),
        ("1e999999999", None, "size"),
        ("1e-999999999", None, "size"),
        ("#DIV/0!", None, "spreadsheet's error"),
        ("", None, "no value"),
        *[(text, None, "not a number") for text in ("nan", "inf", "1_000", "--1", "(1", "5%%")],
        *[(text, None, "not a number") for text in ("$5%", "(-1)", "١٢", "1/2", "2²", "5M")],
    ],
)
def test_refusals_name_the_cause(text, mark, cause):
    for read in (read_number, read_float):
        with pytest.raises(NumberError) as refused:
            read(text, mark)
        assert cause in str(refused.value)


def test_missing_marks():
    assert all(map(is_missing, ["", " ", "n/a", "NA", "#N/A", "null", ".", ": ", "-", "–", "—"]))
    assert not any(map(is_missing, ["0", "#DIV/0!", "BT", "-1"]))


@pytest.mark.parametrize(
    ("texts", "mark"),
    [
        (["1,250", "0.5"], "."),
        (["1.250", "BT", "0,5 %"], ","),
        (["1,250", "1,234,567"], "."),
        (["1,250", "12"], ""),
        (["0,5", "0.5"], ".,"),
        (["29.11.2019", "1.250"], ""),
    ],
)
def test_the_cells_settle_the_mark(texts, mark):
    assert proven_marks(texts) == set(mark)
