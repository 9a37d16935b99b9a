"""What a bill's first rows show about columns whose headings do not settle them."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from itertools import product

from tollbook.inputs.bills import scales, words
from tollbook.inputs.bills.cells import CellReader
from tollbook.inputs.bills.columns import ACCOUNT_COLUMNS, DATE_COLUMNS
from tollbook.inputs.bills.headers import element_figure, is_figure
from tollbook.inputs.bills.known import Known
from tollbook.inputs.bills.layout import Layout, Sample, cells_at, meanings_at
from tollbook.inputs.bills.rows import RowReader
from tollbook.inputs.cells import CellError

MOST = 0.8
_FACTORS = scales.SCALED_COLUMNS
_USUAL_SCALES = (
    *(("rate", Fraction(1, each)) for each in (100, 1000)),
    *(("quantity", Fraction(each)) for each in (100, 1000, scales.SECONDS)),
)


class Evidence:
    def __init__(
        self, layout: Layout, sample: Sample, known: Known, cells: CellReader, scale: Mapping[str, str]
    ) -> None:
        """`cells` reads the figures as they are printed, and `scale` is the source's."""
        self._scale = {column: Fraction(factor) for column, factor in scale.items()}
        self.layout, self._known, self._cells, reader = layout, known, cells, RowReader(layout, cells)
        rows = [[*row, *[""] * reader.width] for row in sample if not any(map(words.SURE_TOTAL.search, row))]
        self.rows = [row for row in rows if reader.is_priced(row, reader.texts(row))] or rows

    def _number(self, row: Sequence[str], position: int | None, column: str = "quantity") -> Decimal:
        with suppress(CellError):
            return Decimal(0 if position is None else self._cells.columns[column][row[position]] or 0)
        return Decimal(0)

    def _at(self, column: str) -> int | None:
        return self.layout.positions.get(column, (None,))[0]

    def has_numbers(self, position: int) -> bool:
        return any(self._number(row, position) for row in self.rows)

    def unread_numbers(self) -> list[int]:
        """The columns that nothing takes, and that hold sums of money or rates."""
        filled = {at: cells_at(at, self.rows) for at in self.layout.unused if self.has_numbers(at)}
        decimals = (at for at, cells in filled.items() if any(self._number([cell], 0) % 1 for cell in cells))
        return [at for at in decimals if not meanings_at(self.layout.header, at, self.rows)]

    def element_columns(self) -> dict[str, dict[str, str]]:
        """The headings of each element's figures, in a bill that has columns for each."""
        header, found = self.layout.header, dict[str, dict[str, int]]()
        if not self.layout.elements and "element" in self.layout.positions and self.layout.gives("rate"):
            return {}
        names = {words.squashed(name): name for name in self.layout.elements}
        for at in self.layout.unused:
            named = element_figure(header.names[at][-1])
            if named and not words.TOTAL.search(named[0]) and not meanings_at(header, at, self.rows):
                found.setdefault(names.setdefault(words.squashed(named[0]), named[0]), {})[named[1]] = at
        found = {name: figures for name, figures in found.items() if figures.keys() & {"rate", "amount"}}
        if len(found) < 2 and self.layout.gives("rate") and not self.layout.elements:
            return {}
        bare = [at for at in self.layout.unused if self.has_numbers(at) and not element_figure(header.names[at][-1])]
        amounts = [each["amount"] for each in (*found.values(), *self.layout.elements.values()) if "amount" in each]
        for places in ([at for at in bare if at in self.unread_numbers()], bare):
            if len(places + amounts) > 1 and self._add_up_to_the_row(places + amounts):
                found |= {header.name_at(at): {"amount": at} for at in places}
                break
        return {name: {figure: header.name_at(at) for figure, at in each.items()} for name, each in found.items()}

    def _add_up_to_the_row(self, places: list[int]) -> bool:
        totals = [
            (self._number(row, self._at("amount")), sum(self._number(row, at) for at in places)) for row in self.rows
        ]
        return sum(bool(total) and abs(total - parts) < Decimal("0.02") for total, parts in totals) > MOST * len(totals)

    def columns_by_their_cells(self, settled: set[str]) -> Iterator[tuple[str, int]]:
        """For the columns that no heading gives. Direction and jurisdiction may share a column."""
        tests = {
            "end_office": self._known.is_office,
            "carrier": lambda cell: bool(self._known.accounts_named(None, cell)),
            "ban": lambda cell: bool(self._known.accounts_named(cell, None)),
            "direction": lambda cell: words.our_value("direction", cell) is not None,
            "jurisdiction": lambda cell: words.our_value("jurisdiction", cell) is not None,
        }
        shared = [at for column in ("direction", "jurisdiction") for at in self.layout.positions.get(column, ())]
        for column, test in tests.items():
            alternatives = ACCOUNT_COLUMNS if column in ACCOUNT_COLUMNS else (column,)
            if settled.isdisjoint(alternatives) and self.layout.positions.keys().isdisjoint(alternatives):
                places = self.layout.unused + (shared if column in ("direction", "jurisdiction") else [])
                filled = {at: cells_at(at, self.rows) for at in places}
                fitting = {at for at, cells in filled.items() if sum(map(test, cells)) > MOST * len(cells)}
                if len(fitting) == 1:
                    settled = settled | {column}
                    yield column, fitting.pop()

    def is_within_names(self, column: str) -> bool:
        """Whether the elements' names give the direction or the jurisdiction, as `Interstate Switching` does."""
        at = self._at("element")
        names = list(self.layout.elements) or ([] if at is None else cells_at(at, self.rows))
        return sum(words.value_within(column, name) is not None for name in names) * 2 > len(names)

    def figures_that_multiply(self, settled: set[str]) -> dict[str, int]:
        """Of the headings that may be the quantity, rate and amount, the three whose figures agree best, if any do."""
        header, choices = self.layout.header, []
        for column in _FACTORS:
            rivals = [at for at in self.layout.unused if column in meanings_at(header, at, self.rows)]
            choices.append([*self.layout.positions.get(column, ()), *([] if column in settled else rivals[:4])])
        shares = {places: self._share_that_multiplies(places) for places in product(*choices) if len(set(places)) == 3}
        best = [places for places, share in shares.items() if share == max(shares.values()) > 0.5]
        is_alone = len(best) == 1 or (best and not self.layout.ties.keys() & set(_FACTORS))
        return dict(zip(_FACTORS, best[0], strict=True)) if is_alone else {}

    def _share_that_multiplies(self, positions: Sequence[int], tried: scales.Scale | None = None) -> float:
        """A column has the scale that is being tried, or else its source's, or else its heading's."""
        places = dict(zip(_FACTORS, positions, strict=True))
        named = {column: scales.scale_named(column, self.layout.header.name_at(at)) for column, at in places.items()}
        scale = {**named, **self._scale, **(tried or {})}

        def agrees(row: Sequence[str]) -> bool:
            units, price, net = (scales.scaled(name, self._number(row, at, name), scale) for name, at in places.items())
            usd, miles = abs(units * price), self._number(row, self._at("miles")) or 1
            change = self._number(row, self._at("adjustment")) - abs(self._number(row, self._at("credit")))
            return any(
                min(abs(usd - billed), abs(usd * miles - billed)) <= Decimal("0.01") + billed / 1000
                for billed in {abs(net), abs(net - change), abs(net + change)}
            )

        priced = [row for row in self.rows if is_figure(row[places["rate"]]) and self._number(row, places["amount"])]
        return sum(map(agrees, priced)) / len(priced) if priced else 1

    def _share(self, tried: scales.Scale | None = None, amount: int | None = None) -> float | None:
        """Of the layout's own columns. None if it lacks one."""
        quantity, rate, amount = (
            self._at("quantity"),
            self._at("rate"),
            self._at("amount") if amount is None else amount,
        )
        if quantity is None or rate is None or amount is None:
            return None
        return self._share_that_multiplies((quantity, rate, amount), tried)

    def multiplies(self) -> bool:
        share = self._share()
        return share is None or len(self.rows) < 3 or share >= 1 / 3

    def proves_its_headings(self) -> bool:
        """Whether the figures multiply out in the units that their headings name."""
        return (self._share() or 0) > 1 / 2

    def likely_scale(self) -> tuple[str, Fraction] | None:
        """One that no heading names, and without which the figures do not multiply out."""
        if self.layout.unscaled or (self._share() or 0) >= 1 / 3:
            return None
        untried = (pair for pair in _USUAL_SCALES if pair[0] not in self._scale)
        return next((pair for pair in untried if (self._share(dict([pair])) or 0) > 1 / 2), None)

    def likely_amount(self) -> str | None:
        fitting = (at for at in self.unread_numbers() if (self._share(amount=at) or 0) > 1 / 2)
        return next(map(self.layout.header.name_at, fitting), None)

    def quantities_side_by_side(self) -> list[str]:
        """Such as `Orig MOU` and `Term MOU`, where nothing else gives the direction."""
        header = self.layout.header
        places = [] if self.layout.elements else [*self.layout.unused, *self.layout.positions.get("quantity", ())]
        figures = {header.name_at(at): element_figure(header.names[at][-1]) for at in places if self.has_numbers(at)}
        for column in (column for column in ("direction", "jurisdiction") if column not in self.layout.positions):
            counts = {name: each[0] for name, each in figures.items() if each and each[1] == "quantity"}
            values = {name: value for name, of in counts.items() if (value := words.our_value(column, of))}
            if len(set(values.values())) > 1:
                return list(values)
        return []

    def printed_once(self) -> Iterator[str]:
        """The columns that a grouped report fills only where they change."""
        reader = RowReader(self.layout, self._cells)
        priced = [own for row in self.rows if reader.is_priced(row, own := reader.texts(row))]
        for group in (("invoice_number",), ("bill_date",), ACCOUNT_COLUMNS, DATE_COLUMNS, ("end_office",)):
            blank = sum(own.keys().isdisjoint(group) for own in priced)
            if blank * 2 >= len(priced) > 1 and (group != ("bill_date",) or blank < len(priced)):
                yield from (column for column in group if column in self.layout.positions)
