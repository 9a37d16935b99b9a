"""Where a bill has each of our columns, given its headings and its source."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from tollbook.inputs.bills import scales, titles, words
from tollbook.inputs.bills.columns import ACCOUNT_COLUMNS, DATE_COLUMNS, FIGURES, MAPPED_COLUMNS
from tollbook.inputs.bills.headers import Header, element_figure, is_figure
from tollbook.inputs.sources import Source
from tollbook.problems import quoted

Sample = Sequence[Sequence[str]]
"""The first rows under a header."""

NEEDS = {"invoice_number": ("invoice_number",), "carrier": ACCOUNT_COLUMNS, "usage_thru": ("period", "usage_thru")}
"""What every bill must give, and the columns that can give it."""
_LOOSELY_NAMED = ("unit", "traffic", "route", "kind", "credit")
"""Bills put other things under these headings too, so the cells must bear the heading out."""


@dataclass
class Layout:
    header: Header
    positions: dict[str, tuple[int, ...]] = field(default_factory=dict)
    labels: dict[str, str] = field(default_factory=dict)
    """For the columns that titles give."""
    elements: dict[str, dict[str, int]] = field(default_factory=dict)
    skipped: set[int] = field(default_factory=set)
    ties: dict[str, list[int]] = field(default_factory=dict)
    """Columns that several headings may stand for."""
    missing: list[str] = field(default_factory=list)
    misfits: list[str] = field(default_factory=list)
    """How the file differs from what its source names."""
    unscaled: dict[str, Fraction] = field(default_factory=dict)
    """The scales that headings name, and that the source does not give."""

    @property
    def is_net(self) -> bool:
        """Whether a row's amount takes in its adjustment."""
        return any(_is_net(self.header, at) for at in self.positions.get("amount", ()))

    @property
    def used(self) -> set[int]:
        of_elements = {at for figures in self.elements.values() for at in figures.values()}
        return of_elements.union(*self.positions.values())

    @property
    def unused(self) -> list[int]:
        taken = self.used | self.skipped
        return [at for at, names in enumerate(self.header.names) if names and at not in taken]

    def gives(self, *columns: str) -> bool:
        return any(column in self.positions or column in self.labels for column in columns)

    @property
    def faults(self) -> list[str]:
        names = self.header.name_at
        tied = [(column, " and ".join(quoted(names(at)) for at in places)) for column, places in self.ties.items()]
        return [
            *self.misfits,
            *(f"{headings} could each be the {column}." for column, headings in tied),
            *(f"No heading gives {' or '.join(NEEDS.get(column, [column]))}." for column in self.missing),
            *(f"Its source gives no `scale` for {quoted(names(self.positions[name][0]))}." for name in self.unscaled),
            *(f"Column {quoted(names(at))} holds charges, and its source does not name it." for at in self.charges),
        ]

    @property
    def charges(self) -> list[int]:
        """In a bill with columns for each element, the amounts that no element takes."""
        headings = {at: self.header.names[at][-1] for at in self.unused} if self.elements else {}
        figures = {at: element_figure(heading) for at, heading in headings.items() if not words.TOTAL.search(heading)}
        return [at for at, figure in figures.items() if figure and figure[1] == "amount"]


def layout_of(header: Header, source: Source, sample: Sample, title_texts: Sequence[str]) -> Layout:
    """A source need not name a heading that can mean only one thing."""
    layout = Layout(header, skipped={at for name in source.skip for at in header.positions(name)})
    _add_named(layout, source, title_texts)
    settled = {column for column, _ in (*source.columns, *source.set)}
    if not settled.isdisjoint(ACCOUNT_COLUMNS) and not layout.gives(*ACCOUNT_COLUMNS):
        settled.update(ACCOUNT_COLUMNS)
    if not dict(source.set).keys().isdisjoint(DATE_COLUMNS):
        settled.update(DATE_COLUMNS)
    _add_recognised(layout, [column for column in MAPPED_COLUMNS if column not in settled], sample)
    if not layout.elements:
        _add_adjustment(layout, settled, sample)
    if "credit" not in settled and not layout.gives("credit"):
        _add_credit_marks(layout, sample)
    for column in scales.SCALED_COLUMNS:
        for at in () if column in dict(source.scale) else layout.positions.get(column, ()):
            if at < len(header.names) and (factor := scales.scale_named(column, header.name_at(at))) != 1:
                layout.unscaled[column] = factor
    if layout.gives(*DATE_COLUMNS):
        settled.update(DATE_COLUMNS)
    if layout.elements:
        settled.add("element")
    for column, label in titles.labels_in(tuple(title_texts)).items():
        if column not in settled and column not in layout.ties and not layout.gives(column):
            layout.labels[column] = label
    given = {*dict(source.columns), *dict(source.set), *layout.positions, *layout.labels, *layout.ties}
    needs = NEEDS if layout.elements else NEEDS | {"amount": ("amount",)}
    layout.missing = [need for need, columns in needs.items() if given.isdisjoint(columns)]
    return layout


def _add_named(layout: Layout, source: Source, title_texts: Sequence[str]) -> None:
    def position(name: str) -> int:
        found = layout.header.positions(name)
        if len(found) != 1:
            fault = "is there twice: give its position, counting from 1" if found else "is not in the file"
            layout.misfits.append(f"{quoted(name)}, which its source names, {fault}.")
        return found[0] if found else 0

    for column, names in source.columns:
        label = names[0] if len(names) == 1 and not layout.header.positions(names[0]) else None
        if label and (label in titles.PLACES or any(titles.values_in(text, {column: label}) for text in title_texts)):
            layout.labels[column] = label
        else:
            layout.positions[column] = tuple(map(position, names))
    for element, figures in source.elements:
        # A month with no usage of an element may have no columns for it.
        if any(layout.header.positions(name) for figure, name in figures if figure in ("rate", "amount")):
            layout.elements[element] = {figure: position(name) for figure, name in figures}
    layout.elements = dict(sorted(layout.elements.items(), key=lambda pair: min(pair[1].values())))
    if source.elements and not layout.elements:
        layout.misfits.append("It has none of the elements' columns that its source names.")


def _add_recognised(layout: Layout, columns: Collection[str], sample: Sample) -> None:
    """The likeliest heading for each column, where a heading serves one column at most."""
    ranked: dict[tuple[tuple[int, ...], str], list[int]] = {}
    for at in layout.unused:
        for column, rank in meanings_at(layout.header, at, sample).items():
            if column in columns:
                # `Description` is the element, unless another heading is.
                order = column == "description", rank, MAPPED_COLUMNS.index(column)
                ranked.setdefault((order, column), []).append(at)
    for (_, column), places in sorted(ranked.items()):
        free = [at for at in places if at not in layout.used]
        if not free or column in layout.positions or column in layout.ties:
            continue
        if len(free) == 1 or column == "description" or len({tuple(cells_at(at, sample)) for at in free}) == 1:
            layout.positions[column] = (free[0],)
        else:
            layout.ties[column] = free


def _is_net(header: Header, position: int) -> bool:
    return position < len(header.names) and bool(words.NET.search(words.spaced(header.name_at(position))))


def _add_adjustment(layout: Layout, settled: Collection[str], sample: Sample) -> None:
    """Beside an adjustment or a credit, the amount is the net one, since the bill's totals add that up."""
    header = layout.header
    for at in layout.unused if layout.gives("rate", "element") and "adjustment" not in settled else ():
        is_named = words.ADJUSTMENT_HEADING.fullmatch(words.heading_key(header.names[at][-1]))
        if is_named and _could_hold("amount", cells_at(at, sample)):
            layout.positions.setdefault("adjustment", (at,))
    if "amount" not in settled and layout.gives("adjustment", "credit"):
        nets = [at for at in layout.unused if _is_net(header, at) and "amount" in meanings_at(header, at, sample)]
        marks = (cell for at in layout.positions.get("credit", ()) for cell in cells_at(at, sample))
        if len(nets) == 1 and not layout.is_net and not any(map(str.isalpha, marks)):
            layout.positions["amount"] = (nets[0],)
            layout.ties.pop("amount", None)


def _add_credit_marks(layout: Layout, sample: Sample) -> None:
    """A column of `DR` and `CR` gives the sign, whatever its heading."""
    for at in layout.unused:
        cells = set(cells_at(at, sample))
        has_marks = any(words.is_sign(cell) and len(cell) > 1 for cell in cells)
        if has_marks and all(words.is_sign(cell) or words.our_value("kind", cell) is not None for cell in cells):
            layout.positions.setdefault("credit", (at,))


def cells_at(position: int, sample: Sample) -> list[str]:
    return [row[position] for row in sample if position < len(row) and row[position]]


def meanings_at(header: Header, position: int, sample: Sample) -> dict[str, int]:
    """The columns that a heading may stand for and that its cells do not rule out, each with its rank."""
    ranks = {column: rank for name in header.own_names(position) for column, rank in words.meanings(name).items()}
    cells = cells_at(position, sample)
    return {column: rank for column, rank in ranks.items() if not cells or _could_hold(column, cells)}


def _could_hold(column: str, cells: Sequence[str]) -> bool:
    figures = sum(map(is_figure, cells))
    if column in _LOOSELY_NAMED:
        is_known = words.is_sign if column == "credit" else lambda cell: words.our_value(column, cell) is not None
        return any(map(is_known, cells)) or (column == "credit" and figures > 0)
    if column in (*FIGURES, "queries"):
        return figures > 0 or not any(re.search(r"^\w", cell) for cell in cells)
    if column in DATE_COLUMNS:
        return any(re.search(r"\d[-/]\d|[A-Za-z].*\d|20\d{4}|^[3-6]\d{4}$", cell) for cell in cells)
    return column not in ("element", "description", "item") or figures < len(cells)
