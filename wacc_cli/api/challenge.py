"""The questions that challenge a decision. Each imports only its own analysis."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from wacc_cli.api.result import Result
from wacc_cli.decision.loaded import LoadedDecision

DRAWS = 100_000
SEED = 0


def listed(texts: str | Iterable[str] | None) -> list[str]:
    """An option that may be repeated, which Python callers may give as one string."""
    return [texts] if isinstance(texts, str) else list(texts or ())


def sensitivity(
    loaded: LoadedDecision,
    figure: str | None = None,
    *,
    sector: str | None = None,
    vary: str | Iterable[str] | None = None,
    leave_one_out: bool = False,
    table: str | None = None,
    asset_base: str | float | None = None,
    advance: Callable[[int, int], None] | None = None,
) -> Result:
    """See `Decision.sensitivity`."""
    from wacc_cli.analysis.money import read_asset_base
    from wacc_cli.analysis.sensitivity import result
    from wacc_cli.output.views.sensitivity import sensitivity_document

    found = result.sensitivity(
        loaded,
        figure,
        sector,
        vary=listed(vary),
        comparators=leave_one_out,
        table=table,
        asset_base=None if asset_base is None else read_asset_base(asset_base),
        advance=advance,
    )
    return Result(sensitivity_document(found))


def solve(
    loaded: LoadedDecision,
    name: str,
    target: str,
    *,
    figure: str | None = None,
    sector: str | None = None,
    advance: Callable[[int, int], None] | None = None,
) -> Result:
    """See `Decision.solve`."""
    from wacc_cli.analysis import solving
    from wacc_cli.output.views.solving import solving_document

    found = solving.solve(loaded, name, str(target), figure, sector, advance)
    return Result(solving_document(found))


def simulate(
    loaded: LoadedDecision,
    figure: str | None = None,
    *,
    sector: str | None = None,
    draws: int = DRAWS,
    seed: int = SEED,
    correlate: str | Iterable[str] | None = None,
    advance: Callable[[int, int], None] | None = None,
) -> Result:
    """See `Decision.simulate`."""
    from wacc_cli.analysis.simulation import result
    from wacc_cli.output.views.simulation import simulation_document

    found = result.simulate(
        loaded,
        figure,
        sector,
        draws=draws,
        seed=seed,
        correlate=listed(correlate),
        advance=advance,
    )
    return Result(simulation_document(found))
