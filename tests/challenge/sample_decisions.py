"""Small decisions whose figures can be worked out by hand."""

FIRST = {
    "risk_free_rate": "2%",
    "equity_risk_premium": "5%",
    "asset_beta": "0.6",
    "gearing": "40%",
    "debt_premium": "120bp",
    "tax_rate": "25%",
}
BUNDLED = ["ilr-2016", "acm-2016", "mca-2012", "comreg-2020"]


def decision(top="", method="levering: miller", **changes):
    """The first decision of the manual, with parameters changed; None removes one."""
    lines = [f"  {name}: {value}" for name, value in {**FIRST, **changes}.items() if value]
    return "\n".join(["format: 1", "title: T", f"method: {{{method}}}", top, "parameters:", *lines])


def pre_tax(free=0.02, premium=0.05, beta=0.6, gearing=0.4, spread=0.012, tax=0.25):
    """By Miller's formula, with no debt beta."""
    return ((1 - gearing) * free + beta * premium) / (1 - tax) + gearing * (free + spread)


def by_name(rows, key="name"):
    return {row[key]: row for row in rows}
