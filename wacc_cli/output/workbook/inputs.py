"""The sheet of inputs: one cell for each number that the decision file gives."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Sequence
from itertools import product

from wacc_cli.model.labels import CASES, Axes, Context
from wacc_cli.model.standard import LEGAL
from wacc_cli.model.values import Quantity, Unit, decimals_of
from wacc_cli.output.workbook.book import NOTE, WRAPPED, Look, number_format
from wacc_cli.output.workbook.plan import INPUT, Address, Column, Content, Page, put

_FAR = 1e30


def typed_number(
    quantity: Quantity, unit: Unit | None = None, name: str = "", least: int = 2
) -> Content:
    """An input cell that shows every typed digit, and takes only numbers that `name` may have."""
    unit = unit or quantity.unit
    lower, upper = LEGAL.get(name, (None, None))
    allowed: Look = {
        "validate": "decimal",
        "criteria": "between",
        "minimum": -_FAR if lower is None else float(lower) + 1e-9,
        "maximum": _FAR if upper is None else float(upper) - 1e-9,
        "error_message": "Type a number"
        + ("." if upper is None else f" below {float(upper):.0%}."),
    }
    look = number_format(unit, decimals_of(quantity.step, unit, least))
    return Content(quantity.value, [INPUT, look], allowed=allowed)


class Inputs:
    def __init__(self, axes: Axes, contexts: Sequence[Context]) -> None:
        note = "Change any shaded cell, here or on an evidence sheet, and the model follows."
        self.page = page = Page("Inputs", "Inputs", [note])
        self._label, self._labels = Column(page, "Input", 38), Column(page, "Applies to", 26)
        self._value = Column(page, "Value", 12, numeric=True)
        self._unit, self._source = Column(page, "Unit", 10), Column(page, "Source", 38)
        self._note = Column(page, "Note", 50)
        self._axes, self._contexts = axes, contexts
        self._cells: dict[Hashable, Address] = {}
        self._uses: dict[Hashable, dict[Context, None]] = {}

    def cell(
        self, key: Hashable, label: str, content: Content, unit: str, source: str, note: str
    ) -> Address:
        """The cell for `key`, which the first call describes."""
        if key not in self._cells:
            row = self.page.new_row()
            put(Address(self._label, row), Content(label, [WRAPPED]))
            put(Address(self._unit, row), Content(unit))
            put(Address(self._source, row), Content(source, [WRAPPED]))
            put(Address(self._note, row), Content(note, [WRAPPED, NOTE]))
            self._cells[key] = put(Address(self._value, row), content)
        return self._cells[key]

    def known(self, key: Hashable) -> Address | None:
        return self._cells.get(key)

    def applies(self, key: Hashable, context: Context) -> None:
        self._uses.setdefault(key, {})[context] = None

    def finish(self) -> None:
        everywhere = self._spelled_out(self._contexts)
        for key, uses in self._uses.items():
            text = _summary(self._spelled_out(uses), everywhere) or "all"
            put(Address(self._labels, self._cells[key].row), Content(text, [WRAPPED]))

    def _spelled_out(self, contexts: Collection[Context]) -> list[tuple[str, ...]]:
        """Each context's label on each axis. A grid's low, point and high only repeat its cells."""
        if self._axes.cells:
            contexts = [context for context in contexts if context.case not in CASES]
        return [tuple(self._axes.labels_at(context).values()) for context in contexts]


def _summary(some: list[tuple[str, ...]], every: list[tuple[str, ...]]) -> str:
    """`mobile and fixed, low`: the labels that pick `some`, without the axes that it fills."""
    axes = [list(dict.fromkeys(labels)) for labels in zip(*some, strict=True)]
    if not some or set(product(*axes)) == set(some):
        whole = [set(labels) for labels in zip(*every, strict=True)]
        named = [labels for labels, all_ in zip(axes, whole, strict=False) if set(labels) != all_]
        return ", ".join(" and ".join(labels) for labels in named)
    axis = next(index for index, labels in enumerate(axes) if len(labels) > 1)
    return "; ".join(
        _summary([labels for labels in some if labels[axis] == label], every)
        for label in axes[axis]
    )
