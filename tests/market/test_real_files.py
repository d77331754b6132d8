"""Real files, against figures that were worked out without this code."""

import json

import pytest

from wacc_cli.findings import WaccError
from wacc_cli.market.files import DataFiles


def test_every_export_gives_its_count_ends_and_sum(shared):
    folder = shared / "data/exports"
    files = DataFiles()
    for file, columns in json.loads((folder / "expected.json").read_text()).items():
        for column, expected in columns.items():
            (series,) = (
                s.dropna() for _, s in files.read(folder / file, columns=[column]).values.items()
            )
            assert len(series) == expected["n"], (file, column)
            if expected["n"]:
                assert str(series.index[0]).startswith(expected["first_date"]), file
                assert str(series.index[-1]).startswith(expected["last_date"]), file
                assert series.iloc[0] == expected["first_value"], file
                assert series.iloc[-1] == expected["last_value"], file
                assert series.sum() == pytest.approx(expected["sum"], abs=1e-5), file


@pytest.mark.parametrize(
    ("file", "column"),
    [
        ("exports/bloomberg_PLTR.csv", "PX_LAST"),
        ("exports/euronext_CAC40.csv", "Close"),
        ("exports/investing_de_BTCUSD.csv", "Zuletzt"),
        ("exports/investing_fr_ORAN.csv", "Dernier"),
        ("exports/nasdaq_AAPL.csv", "Close/Last"),
        ("exports/refinitiv_price_history_AAPL.csv", "Close"),
        ("exports/yfinance_multiheader_STOXX50E.csv", "Close"),
        ("prices/SCMN.SW.csv", "Adj Close"),
        ("prices/TEF.MC.csv", "Adjusted"),
        ("yields/investing_en_NL_10y_weekly.csv", "Price"),
    ],
)
def test_an_instrument_is_one_series_named_after_its_file(shared, file, column):
    path = shared / "data" / file
    assert DataFiles().read(path).columns == {path.stem: column}


def test_unquoted_decimal_commas_are_refused(shared):
    with pytest.raises(WaccError, match=r":2:1: this row has 11 cells under 6 headings"):
        DataFiles().read(shared / "data/yields/broken_DE_10y_unquoted_decimal_commas.csv")
