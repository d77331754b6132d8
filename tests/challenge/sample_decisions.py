"""The bundled decisions, and the WACC of `drafting.draft` by hand."""

BUNDLED = ["ilr-2016", "acm-2016", "mca-2012", "comreg-2020"]


def pre_tax(free=0.02, premium=0.05, beta=0.6, gearing=0.4, spread=0.012, tax=0.25):
    """By Miller's formula, with no debt beta."""
    return ((1 - gearing) * free + beta * premium) / (1 - tax) + gearing * (free + spread)


def by_name(rows, key="name"):
    return {row[key]: row for row in rows}
