"""Builds each result once for all the labels that it does not depend on."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, TypeVar

from wacc_cli.model.definition import Former
from wacc_cli.model.labels import BY_ALL, BY_APPROACH, BY_CASE, BY_SECTOR, Context
from wacc_cli.model.nodes import Node

Result = TypeVar("Result")


def varies_by(entries: Mapping[Context, object]) -> int:
    """The mask of the axes along which the entries differ."""
    if len(set(map(id, entries.values()))) == 1:
        return 0
    mask = 0
    for axis, bit in enumerate((BY_SECTOR, BY_APPROACH, BY_CASE)):
        seen: dict[tuple[str, ...], object] = {}
        for at, entry in entries.items():
            if seen.setdefault(at[:axis] + at[axis + 1 :], entry) is not entry:
                mask |= bit
                break
    return mask


class Sharing:
    """A memory of results. While one is built, `mask` gathers what was consulted.

    Its low bits are the axes. Each higher one is a figure that an overlay's `base` looks behind:
    within a `base`, `former` holds such figures' earlier entries, and only the results that
    consult one of them are built again.
    """

    def __init__(self, rebased: Iterable[str] = ()) -> None:
        self.mask = 0
        self.former: Former = {}
        self.bits = {name: (BY_ALL + 1) << count for count, name in enumerate(sorted(rebased))}
        self._results: dict[Hashable, dict[int, dict[Hashable, Any]]] = {}

    def version(self, mask: int = -1) -> tuple[int, ...]:
        """Tells apart the earlier entries in force, among the figures in `mask`."""
        return tuple(map(id, self._consulted(mask).values())) if self.former else ()

    def _consulted(self, mask: int) -> Former:
        return {name: was for name, was in self.former.items() if mask & self.bits[name]}

    def _key(self, context: Context, mask: int) -> Hashable:
        at = context.keeping(mask & BY_ALL)
        return (at, version) if self.former and (version := self.version(mask)) else at

    def once(self, key: Hashable, context: Context, build: Callable[[], Result]) -> Result:
        by_mask = self._results.setdefault(key, {})
        for mask, results in by_mask.items():
            if (found := results.get(self._key(context, mask))) is not None:
                self.mask |= mask
                return found  # type: ignore[no-any-return]
        outer, self.mask = self.mask, 0
        try:
            result = build()
            by_mask.setdefault(self.mask, {})[self._key(context, self.mask)] = result
            if isinstance(result, Node):
                result.at = context.keeping(self.mask & BY_ALL)
                if self.former:
                    result.former = self._consulted(self.mask)
        finally:
            self.mask |= outer
        return result

    @contextmanager
    def behind(self, former: Former) -> Iterator[None]:
        """Within this, the figures in `former` are as an overlay found them."""
        outer, self.former = self.former, {**self.former, **former}
        try:
            yield
        finally:
            self.former = outer

    @contextmanager
    def apart_from(self, fixed: int) -> Iterator[None]:
        """Within this, consulting an axis in `fixed` does not count: its label was named."""
        outer, self.mask = self.mask, 0
        try:
            yield
        finally:
            self.mask = outer | (self.mask & ~fixed)
