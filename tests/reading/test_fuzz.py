"""Any input gives a result or a diagnostic."""

from fractions import Fraction

from hypothesis import given, settings
from hypothesis import strategies as st

from wacc_cli.findings import Place, WaccError
from wacc_cli.reading.numbers import NumberError, read_float, read_number
from wacc_cli.reading.tables import parse_table
from wacc_cli.reading.text import decode

quick = settings(max_examples=200, derandomize=True, deadline=None, database=None)
NUMBER_PIECES = [*"0159.,-+−()%~e€' ", "bp", "000", "\u00a0"]
TABLE_PIECES = [*'\n\n\n,,;\t|" #*-', "  ", "a", "Bé", "0.5", "1,250", "4%", "n/a", "Source:", "%"]


def texts(pieces, most):
    return st.lists(st.sampled_from(pieces), max_size=most).map("".join) | st.text(max_size=most)


def outcome(read, *arguments):
    try:
        return read(*arguments)
    except NumberError as refused:
        return str(refused)


@quick
@given(texts(NUMBER_PIECES, 8), st.sampled_from([None, ".", ","]))
def test_both_readers_of_numbers_agree(text, mark):
    exact = outcome(read_number, text, mark)
    expected = exact if isinstance(exact, str) else float(exact.value)
    assert outcome(read_float, text, mark) == expected


@quick
@given(st.integers(-(10**12), 10**12), st.sampled_from([",.", ".,", " ,", "'."]))
def test_a_written_amount_reads_back(cents, marks):
    text = f"{cents / 100:,.2f}".translate(str.maketrans(",.", marks))
    assert read_number(text).value == Fraction(cents, 100)


@quick
@given(texts(TABLE_PIECES, 40))
def test_a_table_is_rectangular_or_refused(text):
    try:
        table = parse_table(text, Place("f", 1, 1))
    except WaccError as refused:
        assert all(finding.place.line for finding in refused.findings)
    else:
        assert {len(row) for row in table.rows} == {len(set(table.columns))}


@quick
@given(st.sampled_from([b"", b"\xff\xfe", b"\xef\xbb\xbf"]), st.binary(max_size=40))
def test_bytes_are_text_or_refused(mark, data):
    try:
        assert not {"\r", "\0"} & set(decode(mark + data, "f"))
    except WaccError as refused:
        assert "save it" in str(refused)
