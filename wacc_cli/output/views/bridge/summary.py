"""A comparison in one sentence, and what its reader must know of how it was made."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from wacc_cli.analysis.bridge.comparison import Comparison
from wacc_cli.analysis.bridge.span import Bridge
from wacc_cli.analysis.money import AssetBase
from wacc_cli.findings import listing
from wacc_cli.model.labels import ADOPTED, ALL
from wacc_cli.model.values import Unit, written
from wacc_cli.output.views.bridge.effects import driver_words, knowing
from wacc_cli.output.views.decision import label_in_words

_SECTORS_IN_A_SENTENCE = 3
_MOST_DECIMALS = 6


def sector_of(bridge: Bridge) -> str:
    """The new sector, unless the new decision has none."""
    return bridge.old_at.sector if bridge.new_at.sector == ALL else bridge.new_at.sector


def pair_words(bridge: Bridge) -> str:
    """`fixed`, or `fixed to mobile`; blank if neither decision has sectors."""
    sectors = [at.sector for at in (bridge.old_at, bridge.new_at) if at.sector != ALL]
    return " to ".join({s.casefold(): s.replace("_", " ") for s in sectors}.values())


def levels(bridge: Bridge, unit: Unit | None) -> tuple[str, str]:
    """The old and the new figure, with enough decimals to tell them apart."""
    for decimals in range(2, _MOST_DECIMALS + 1):
        old, new = written(bridge.old, unit, decimals), written(bridge.new, unit, decimals)
        if old != new or not bridge.change:
            break
    return old, new


def lead(result: Comparison, base: AssetBase | None) -> str:
    bridges = [sector.bridge for sector in result.sectors]
    subject = knowing(result.figure, [result.old.model, result.new.model]).words(result.figure)
    if len(bridges) <= _SECTORS_IN_A_SENTENCE:
        moves = listing(_move(bridge, result.unit, base) for bridge in bridges)
    elif changed := [bridge for bridge in bridges if bridge.change]:
        count = f"changes in {len(changed)} of {len(bridges)} sectors"
        bridges = [max(changed, key=lambda bridge: abs(bridge.change))]
        moves = f"{count}, and at most {_move(bridges[0], result.unit, base)}"
    else:
        moves = f"is unchanged in all {len(bridges)} sectors"
    return f"The {subject} {moves}{_causes(result, bridges)}."


def _move(bridge: Bridge, unit: Unit | None, base: AssetBase | None) -> str:
    old, new = levels(bridge, unit)
    sectors = pair_words(bridge)
    where = f" going from {sectors}" if " to " in sectors else f" for {sectors}" * bool(sectors)
    if not bridge.change:
        return f"stays at {old}{where}"
    verb, more = ("rises", "more") if bridge.change > 0 else ("falls", "less")
    worth = f" ({base.written(abs(base.worth(bridge.change)))} a year {more})" if base else ""
    return f"{verb} from {old} to {new}{where}{worth}"


def _causes(result: Comparison, bridges: Sequence[Bridge]) -> str:
    """The driver that does most to move each sector's figure the way it went."""
    causes: dict[str, list[str]] = {}
    changed = [bridge for bridge in bridges if bridge.change]
    for bridge in changed:
        driver = max(bridge.drivers, key=lambda driver: driver.effect * bridge.change)
        words = driver_words(driver, [result.old.model, result.new.model])
        if driver.old is None or driver.new is None or driver.old == driver.new:
            words = f"the change in the {words}"
        else:
            words = f"the {'higher' if driver.new > driver.old else 'lower'} {words}"
        causes.setdefault(words, []).append(pair_words(bridge))
    if not causes:
        return ""
    named = [f"{cause} for {listing(sectors)}" for cause, sectors in causes.items()]
    only = all(sum(bool(driver.effect) for driver in bridge.drivers) == 1 for bridge in changed)
    opening = ", because of" if only else "; the largest cause is"
    return f"{opening} {listing(named if len(causes) > 1 else causes)}"


def notes(result: Comparison, base: AssetBase | None) -> Iterator[str]:
    old, new, first = result.old.model, result.new.model, result.sectors[0].bridge
    if result.headlines_differ:
        yield (
            f"The headlines differ: the old decision sets the {old.words(old.method.headline)}, "
            f"and the new the {new.words(new.method.headline)}. "
            f"They are compared on the {new.words(result.figure)}."
        )
    before, after = first.old_at.approach, first.new_at.approach
    if before != after:
        yield f"The approach is {before} in the old decision, and {after} in the new."
    elif after != ADOPTED:
        yield f"The approach is {after}."
    for word, sectors in ("old", result.pairing.only_old), ("new", result.pairing.only_new):
        if sectors:
            names = listing(map(label_in_words, sectors))
            yield f"Only in the {word} decision, and not compared: {names}."
    for word, own, other in ("old", old, new), ("new", new, old):
        if own.axes.sectors == (ALL,) != other.axes.sectors:
            yield f"The {word} decision has no sectors, so its figures stand for each."
    if old.axes.cells or new.axes.cells:
        yield (
            "A grid's figures are means over its scenarios. It is bridged at its mean inputs, "
            "and the spread of scenarios accounts for the rest."
        )
    if base:
        yield f"Money is the change in the allowed return on an asset base of {base}."
