"""Small decisions for tests, written as changes to the one in the manual."""

import textwrap

FIRST = {
    "risk_free_rate": "2%",
    "equity_risk_premium": "5%",
    "asset_beta": "0.6",
    "gearing": "40%",
    "debt_premium": "120bp",
    "tax_rate": "25%",
}


def draft(rest="", method="levering: miller", **parameters):
    """Parameters start on line 5, in FIRST's order. None removes one; `rest` follows them."""
    lines = [f"  {name}: {value}" for name, value in (FIRST | parameters).items() if value]
    head = ["format: 1", "title: A draft", f"method: {{{method}}}", "parameters:"]
    return "\n".join([*head, *lines, textwrap.dedent(rest).strip("\n")]) + "\n"


def figures(run, sector="all", approach="adopted", case="point"):
    """One row of `compute --format json`."""
    assert run.status == 0, run.err
    (row,) = [
        row
        for row in run.json["results"]
        if (row["sector"], row["approach"], row["case"]) == (sector, approach, case)
    ]
    return row["figures"]
