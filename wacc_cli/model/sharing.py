"""Builds each result once for all the labels that it does not depend on."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, TypeVar

from wacc_cli.model.labels import BY_APPROACH, BY_CASE, BY_SECTOR, Context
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
    """A memory of results. While one is built, `mask` gathers the axes that were consulted."""

    def __init__(self) -> None:
        self.mask = 0
        self._results: dict[Hashable, dict[int, dict[Context, Any]]] = {}

    def once(self, key: Hashable, context: Context, build: Callable[[], Result]) -> Result:
        by_mask = self._results.setdefault(key, {})
        for mask, results in by_mask.items():
            if (found := results.get(context.keeping(mask))) is not None:
                self.mask |= mask
                return found  # type: ignore[no-any-return]
        outer, self.mask = self.mask, 0
        try:
            result = build()
            at = context.keeping(self.mask)
            by_mask.setdefault(self.mask, {})[at] = result
        finally:
            self.mask |= outer
        if isinstance(result, Node):
            result.at = at
        return result

    @contextmanager
    def apart_from(self, fixed: int) -> Iterator[None]:
        """Within this, consulting an axis in `fixed` does not count: its label was named."""
        outer, self.mask = self.mask, 0
        try:
            yield
        finally:
            self.mask = outer | (self.mask & ~fixed)
