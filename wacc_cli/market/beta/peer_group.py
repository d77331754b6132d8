"""A beta for each share, adjusted and unlevered, and the group's averages."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from wacc_cli.findings import Finding, listing, refusal, warning
from wacc_cli.market.beta import liquidity
from wacc_cli.market.beta.adjustment import adjusted, group_mean
from wacc_cli.market.beta.columns import columns_in
from wacc_cli.market.beta.fitting import fit_row
from wacc_cli.market.beta.options import Variant
from wacc_cli.market.beta.regression import FEWEST_RETURNS, Floats
from wacc_cli.market.beta.returns import Sampler
from wacc_cli.market.beta.study import Row, Study, add_columns, column_of, provenance
from wacc_cli.market.estimate import Estimate
from wacc_cli.market.options import flag
from wacc_cli.market.statistics import settled, window_words

_AVERAGED = ("beta", "adjusted_beta", "gearing", "asset_beta")


def peer_group(study: Study, variant: Variant) -> Estimate:
    """A row for each share. A row that has `left_out` is no part of any average."""
    sampler, pairs, rows = Sampler(study.panel, study.options, variant), study.panel.pairs, []
    for done, pair in enumerate(pairs, 1):
        row = fit_row(pair.name, pair.market.source.name, sampler.of(pair), study, variant)
        rows.append(row | provenance(pair))
        if study.advance:
            study.advance(done, len(pairs))
    warnings = leave_out_short(rows, study, variant)
    screen(rows, study, variant)
    # A share without a beta is not asked for its gearing or its weight.
    fitted = [row for row in rows if "beta" in row]
    names, companies = [str(row["name"]) for row in fitted], study.companies
    gearing = companies.gearing(names, variant.window)
    adjust_and_unlever(fitted, study, variant, gearing, companies.tax_rates(names))
    if (weights := companies.weights(names, variant.window)) is not None:
        add_columns(fitted, weight=shares_of_total(weights * members(fitted), "weight"))
    return Estimate(
        "Betas",
        columns_in(rows),
        rows,
        f"{study.regression_words(variant)} {study.adjustment_words(variant)}",
        warnings=warnings,
        settings={"significance": study.options.significance} if study.options.checks else {},
        details={"group": averages(rows)} if len(rows) > 1 else {},
    )


def members(rows: Sequence[Row]) -> Floats:
    """1 for each row that counts in the group, and 0 for each that does not."""
    return np.array([float(not row.get("left_out")) for row in rows])


def shares_of_total(weights: Floats, option: str, of: str = "") -> Floats:
    if not weights.sum() > 0:
        message = f"no company has a weight above zero{of}; check the table, and any threshold"
        raise refusal("table", message, flag(option))
    return np.asarray(weights / weights.sum())


def leave_out_short(rows: Sequence[Row], study: Study, variant: Variant) -> list[Finding]:
    short = [row for row in rows if "beta" not in row]
    if not short:
        return []
    cause = (
        f"fewer than {FEWEST_RETURNS} {variant.frequency} returns in "
        f"{window_words(variant.window, study.panel.end)}"
    )
    named = listing((str(row["name"]) for row in short), most=5)
    if len(short) == len(rows):
        message = f"{named}: {cause}; lengthen --window, or check the files' dates"
        raise refusal("no-data", message, flag("window") if variant.window else None)
    for row in short:
        row["left_out"] = cause
    return [warning("no-data", f"no beta for {named}: {cause}")]


def screen(rows: Sequence[Row], study: Study, variant: Variant) -> None:
    if not study.options.measures_liquidity:
        return
    measures = liquidity.measure(study.panel, study.companies, variant.window)
    add_columns(rows, **measures)
    counted = members(rows) > 0
    remaining = [row for row in rows if not row.get("left_out")]
    reasons = liquidity.failures(
        {key: values[counted] for key, values in measures.items()},
        [str(row["name"]) for row in remaining],
        study.companies,
    )
    if all(reasons):
        message = f"no share passes the screens; for {remaining[0]['name']}, {reasons[0]}"
        raise refusal("no-data", message)
    for row, reason in zip(remaining, reasons, strict=True):
        row["left_out"] = reason or None


def adjust_and_unlever(
    rows: Sequence[Row],
    study: Study,
    variant: Variant,
    gearing: Floats | None,
    tax_rate: Floats | None,
) -> None:
    """Adjusts first, and unlevers the adjusted beta."""
    beta = column_of(rows, "beta")
    if variant.adjustment == "dimson":
        beta = column_of(rows, "dimson_beta")
    elif variant.adjustment != "none":
        peers, error = np.where(members(rows), beta, np.nan), column_of(rows, "standard_error")
        beta = adjusted(beta, error, peers, variant.adjustment, study.options)
    add_columns(
        rows,
        adjusted_beta=None if variant.adjustment == "none" else beta,
        gearing=gearing,
        tax_rate=tax_rate,
        asset_beta=study.companies.unlever(beta, gearing, tax_rate)
        if study.options.levering
        else None,
    )


def averages(rows: Sequence[Row]) -> Estimate:
    counted = [row for row in rows if not row.get("left_out")]
    values = {key: column_of(counted, key) for key in _AVERAGED if key in counted[0]}
    found = {
        "mean": {key: group_mean(column) for key, column in values.items()},
        "median": {key: np.asarray(np.median(column)) for key, column in values.items()},
    }
    if "weight" in counted[0]:
        weights = column_of(counted, "weight")
        found["weighted_mean"] = {key: group_mean(v, weights) for key, v in values.items()}
    summary: list[Row] = [
        {
            "name": name,
            "companies": len(counted),
            **{key: settled(float(value)) for key, value in statistics.items()},
        }
        for name, statistics in found.items()
    ]
    return Estimate("Group", columns_in(summary, "Group"), summary)
