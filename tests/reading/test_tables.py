from fractions import Fraction

import pytest

from wacc_cli.findings import Place, WaccError
from wacc_cli.limits import TABLE_ROWS
from wacc_cli.reading.tables import column_name, is_summary, parse_table

AT = Place("d.yaml", 10, 7)
PLAIN = "company,asset_beta,gearing\nBT,0.77,\nTelekom Austria,0.39,42%\nIliad,0.74,11%\n"
FORMS = {
    "plain": PLAIN,
    "padded": "company, asset_beta, gearing\nBT,      0.77,\n"
    "Telekom Austria, 0.39,       42%\nIliad,   0.74,       11%",
    "semicolons": "Company;Asset Beta;Gearing (%)\nBT;0,77;n/a\nTelekom Austria;0,39;42\n"
    "Iliad;0,74;11",
    "quoted": 'company,asset_beta,gearing\nBT,"0,77",\n"Telekom Austria", "0,39",42 %\n'
    'Iliad,"0,74",11 %',
    "mixed marks": PLAIN.replace(",", ";").replace("0.39", "0,39"),
    "fenced": f"```csv\n{PLAIN}```",
    "full-width digits": PLAIN.replace("0.39,42%", "０．３９,４２％"),
    "title": "Table 3.2\n" + PLAIN,
    "title with a comma": "Peers, 2019\n" + PLAIN,
    "title as wide": "Peers, fixed, 2019\n\n" + PLAIN,
    "metadata": "Report:,Peers,\nRows:,3,\n,,\n" + PLAIN,
    "blank rows": PLAIN.replace("\n", "\n,,\n\n"),
    "empty columns": "".join(f",{line},,\n" for line in PLAIN.splitlines()),
    "separator after rows": PLAIN.replace("\n", ",\n").replace("gearing,", "gearing"),
    "separator after headings": PLAIN.replace("gearing", "gearing,"),
    "notes": PLAIN + "Source: Bloomberg, 2019\n* Two years of daily data\n",
    "note after a blank row": PLAIN + ",,\nOwn calculations,,\n",
    "comment": PLAIN.replace("Iliad", "# added in 2019\nIliad"),
    "row of units": "company,asset_beta,gearing\n,,%\nBT,0.77,\nTelekom Austria,0.39,42\n"
    "Iliad,0.74,11",
    "headings on each page": PLAIN.replace("Iliad", "company,asset_beta,gearing\nIliad"),
    "markdown": "| Company | Asset beta | Gearing |\n|:--|--:|---|\n| BT | 0.77 | |\n"
    "| Telekom Austria | 0.39 | 42% |\n| Iliad | 0.74 | 11% |",
    "word": "Company\tAsset\u00a0beta\tGearing\nBT\t0,77\t–\nTelekom\u00a0Austria\t0,39\t42\u00a0%"
    "\nIliad\t0,74\t11\u00a0%",
    "aligned": "Table 3\nCompany          Asset beta  Gearing\nBT                     0.77\n"
    "Telekom Austria        0.39      42%\nIliad                  0.74      11%",
    "single spaces": "Table 3: peers\nCompany Asset beta Gearing (%)\nBT 0,77 n/a\n"
    "Telekom Austria 0,39 42\nIliad 0,74 11 %\nSource: Bloomberg",
}


def values(table):
    return [[cell.quantity.value if cell.quantity else None for cell in row] for row in table.rows]


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_table(form):
    table = parse_table(FORMS[form], AT)
    assert table.columns == ("company", "asset_beta", "gearing")
    assert [row[0].text for row in table.rows] == ["BT", "Telekom Austria", "Iliad"]
    assert values(table) == [
        [None, Fraction("0.77"), None],
        [None, Fraction("0.39"), Fraction("0.42")],
        [None, Fraction("0.74"), Fraction("0.11")],
    ]
    assert table.rows[0][2].missing
    assert table.rows[1][2].quantity[1:3] == ("rate", Fraction("0.01"))


def test_places_are_those_of_the_file():
    table = parse_table("name, beta\n\nBT,   0.77", AT)
    assert [cell.place for cell in table.rows[0]] == [("d.yaml", 12, 7), ("d.yaml", 12, 13)]


@pytest.mark.parametrize(
    ("heading", "name"),
    [
        ("Asset Beta", "asset_beta"),
        ("Bêta (3 ans)", "beta_3_ans"),
        ("Gearing (%)", "gearing"),
        ("Risk-free rate, in %", "risk_free_rate"),
        ("Spread [bps]", "spread"),
        ("2019", "_2019"),
    ],
)
def test_headings_become_names(heading, name):
    assert column_name(heading) == name


def test_a_headings_unit_applies_only_to_bare_numbers():
    table = parse_table("bond,Spread (bp)\na,120\nb,1.5%", AT)
    assert values(table) == [[None, Fraction("0.012")], [None, Fraction("0.015")]]


def test_a_gap_in_an_aligned_row_stays_in_its_column():
    table = parse_table("name   beta   gearing\nA      0.5    40%\nB             30%", AT)
    assert values(table)[1] == [None, None, Fraction("0.3")]


def test_an_empty_corner_names_the_rows():
    assert parse_table(",beta\nBT,0.5", AT).columns == ("name", "beta")
    table = parse_table(" Low Point estimate\nBT 0.4 0.5", AT)
    assert table.columns == ("name", "low", "point_estimate")


def test_an_aligned_table_may_end_in_a_column_of_text():
    table = parse_table("Year  Rate  Source\n2020  1.1%  the bank of the first forecast", AT)
    assert values(table) == [[2020, Fraction("0.011"), None]]


def test_a_row_with_only_a_name_is_kept():
    assert parse_table(PLAIN + "KPN,,", AT).rows[-1][0].text == "KPN"
    assert parse_table(PLAIN + "\nKPN,,", AT).rows[-1][0].text == "KPN"


@pytest.mark.parametrize(
    ("text", "decimal", "value"),
    [
        ("a;b;c\nx;1.250;0,5", None, 1250),
        ("a;b;c\nx;1,250;0,5", None, 1.25),
        ("a;b;c\nx;1,250;0.5", None, 1250),
        ("a;b\nx;1.250", None, 1.25),
        ("a;b\nx;1,250", ",", 1.25),
        ("a;b\nx;1,250", None, None),
        ("a;b\nx;1.250\ny;0,5", None, None),
        ("a;b;c\nx;1,250;4.5%\ny;0,5;5%", None, 1.25),
        ("a;b;c;d\nx;1,250;0,5;0.5", None, None),
    ],
)
def test_the_table_settles_a_thousands_mark_or_says_that_it_cannot(text, decimal, value):
    cell = parse_table(text, AT, decimal=decimal).rows[0][1]
    if value is None:
        assert cell.quantity is None and "ambiguous" in cell.problem
    else:
        assert cell.quantity.value == value


@pytest.mark.parametrize(
    ("text", "lines", "cause"),
    [
        ("a,b,c\nx,0,77,42%\ny,0,39,11%", [11, 12], "number has a comma"),
        ("a,b,c\nx,0,77,\ny,1,2", [11], "number has a comma"),
        ("a,b\nx,0,77\ny,0,39\nz,0,5", [11, 12, 13], "number has a comma"),
        ("a,b,c\nx,0,77,\ny,0,39,\nz,0,5,", [11, 12, 13], "number has a comma"),
        ("a,b,c\nx,1\ny,1,2\nz", [11, 13], "separator of each empty cell"),
        ("a,b,c\ny,1,2\n\nz 0.5 40%", [13], "1 cell under 3 headings"),
        ("a,b,c\ny,1,2\nz,0.5%", [12], "2 cells under 3 headings"),
        ("a b c\nx 0.5 4%\ny 0.6 5%\nz 0.7", [13], "put commas"),
        ("a b c\nx 0.5 4%\ny 0.6 5%\nTele 2 0.7", [13], "put commas"),
        ("a b c\nx 10.5 4%\ny 20.6 5%\nz 1 234.5 6%", [13], "put commas"),
        ("Low High Point estimate\nx 1.5 2.5 2.0", [11], "put commas"),
        ("a,b\ny,1\nThe last of the peers has 0.74*", [12], "1 cell under 2 headings"),
        ("a,Beta,beta\nx,1,2", [10], "both name the column beta"),
        ("a,,c\nx,1,2", [10], "column 2 has values but no name"),
        ("x,0.5\ny,0.6", [10], "row of headings"),
        ("a,b", [10], "no rows"),
        (" \n", [10], "empty"),
    ],
)
def test_doubtful_tables_are_refused_with_every_line(text, lines, cause):
    with pytest.raises(WaccError, match=cause) as refused:
        parse_table(text, AT)
    assert [finding.place.line for finding in refused.value.findings] == lines


def test_the_limits_on_rows_and_cells():
    assert len(parse_table("a,b\n" + "x,1\n" * TABLE_ROWS, AT).rows) == TABLE_ROWS
    too_long = "a,b\n" + "x,1\n" * (TABLE_ROWS + 1)
    too_wide = "a" + ",b" * 1_000 + "\nx" + ",1" * 1_000
    for text in (too_long, too_wide, "a,b\nx" + "," * 2_000_000, "a," + "b" * 501 + "\nx,1"):
        with pytest.raises(WaccError, match="limit"):
            parse_table(text, AT)


def test_summary_rows_are_known():
    assert all(map(is_summary, ["Total", "Average", "Arithmetic mean", "Median (all)"]))
    assert not any(map(is_summary, ["TotalEnergies", "Maxis", "BT"]))
