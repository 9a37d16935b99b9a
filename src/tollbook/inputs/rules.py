"""The shapes of rule that input tables declare."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from datetime import date
from decimal import Decimal

from tollbook.inputs.spec import Column, Inputs, Row, Rule, Table
from tollbook.problems import Problem, did_you_mean, quoted

BETWEEN = "ExpectColumnValuesToBeBetween"
IN_SET = "ExpectColumnValuesToBeInSet"
UNIQUE = "ExpectColumnValuesToBeUnique"


def between(column: str, lowest: int, highest: int | None = None, places: int = 2) -> Rule:
    """Measured in units of the last of `places` decimals."""
    scale = 10**places
    bounds = f"{lowest} or more" if highest is None else f"from {lowest} to {highest}"
    return Rule(
        f"{column}_in_range",
        column,
        f"{column} is {bounds}.",
        lambda rows, _: [None if row[column] is None else int(row[column] * scale) for row in rows],
        lambda row, _: f"{Decimal(row[column]).normalize():f} is out of range. It must be {bounds}.",
        BETWEEN,
        {"min_value": lowest * scale, "max_value": None if highest is None else highest * scale},
    )


def holds(name: str, column: str, description: str, fault: Callable[[Row, Inputs], str | None]) -> Rule:
    """`fault` says what is wrong with a row and how to fix it, or gives None."""
    return Rule(
        name,
        column,
        description,
        lambda rows, inputs: [int(bool(fault(row, inputs))) for row in rows],
        lambda row, inputs: fault(row, inputs) or "",
        IN_SET,
        {"value_set": [0]},
    )


def not_before(column: str, earlier: str) -> Rule:
    def fault(row: Row, _: Inputs) -> str | None:
        if None in (row[column], row[earlier]) or row[column] >= row[earlier]:
            return None
        return f"{row[column]} is before {earlier}, {row[earlier]}. Correct one of them."

    return holds(f"{column}_not_before_{earlier}", column, f"{column} is not before {earlier}.", fault)


def unique(column: str, key: Callable[[str], str] = str.casefold) -> Rule:
    def measure(rows: Sequence[Row], _: Inputs) -> Iterable[int | None]:
        numbers: dict[str, int] = {}
        codes = (row[column] for row in rows)
        return [None if code is None else numbers.setdefault(key(str(code)), len(numbers)) for code in codes]

    return Rule(
        f"{column}_is_unique",
        column,
        f"No two rows have the same {column}.",
        measure,
        lambda row, _: f"{quoted(row[column])} is on more than one row. Keep one of them.",
        UNIQUE,
    )


def no_clash(
    name: str,
    column: str,
    description: str,
    key: Callable[[Row], Hashable],
    clash: Callable[[Row, Row, Sequence[Row]], str | None],
) -> Rule:
    """Compares each row with the earlier rows of its key. `clash` takes the row, one of those, and the group."""

    def measure(rows: Sequence[Row], _: Inputs) -> Iterable[int | None]:
        groups: defaultdict[Hashable, list[Row]] = defaultdict(list)
        for row in rows:
            groups[key(row)].append(row)
        for group in groups.values():
            for position, row in enumerate(group):
                clashes = (clash(row, earlier, group) for earlier in group[:position])
                row[name] = next(filter(None, clashes), None)
        return [int(row[name] is not None) for row in rows]

    return Rule(name, column, description, measure, lambda row, _: row[name], IN_SET, {"value_set": [0]})


def overlap(row: Row, other: Row, first: str = "effective_from", last: str = "effective_to") -> bool:
    start: date = max(row[first] or date.min, other[first] or date.min)
    end: date = min(row[last] or date.max, other[last] or date.max)
    return start <= end


def rules_of(table: Table) -> list[Rule]:
    """The table's own rules, after one for each of its references."""
    references = [column for column in table.columns if column.refers_to and not column.may_be_unknown]
    return [*map(_is_known, references), *table.rules]


def measured(table: Table, rows: Sequence[Row], inputs: Inputs) -> dict[str, list[int | None]]:
    return {rule.name: list(rule.measure(rows, inputs)) for rule in rules_of(table)}


def broken_rules(table: Table, rows: Sequence[Row], inputs: Inputs) -> Iterator[Problem]:
    """What the gate would refuse, for a command that cannot wait for Great Expectations."""
    for rule in rules_of(table):
        for position in failing(rule, rule.measure(rows, inputs)):
            row = rows[position]
            yield Problem(rule.complaint(row, inputs), row["input_file"], row["input_row"], rule.column)


def failing(rule: Rule, measures: Iterable[int | None]) -> Iterator[int]:
    """The positions of the rows that break the rule."""
    allowed, lowest, highest = map(rule.arguments.get, ("value_set", "min_value", "max_value"))
    seen = set()
    for position, measure in enumerate(measures):
        if measure is None or measure in (allowed or ()):
            continue
        is_out_of_range = (lowest is not None and measure < lowest) or (highest is not None and measure > highest)
        if allowed or is_out_of_range or measure in seen:
            yield position
        if rule.expectation == UNIQUE:
            seen.add(measure)


def _is_known(column: Column) -> Rule:
    assert column.refers_to
    table, key = column.refers_to

    def is_known(row: Row, inputs: Inputs) -> int | None:
        if row[column.name] is None or table in inputs.unreadable:
            return None
        return int(inputs.find(table, key, row[column.name]) is not None)

    def complaint(row: Row, inputs: Inputs) -> str:
        hint = did_you_mean(row[column.name], (known[key] for known in inputs.index(table, key).values()))
        return f"{quoted(row[column.name])} is not known.{hint} Correct it, or add it to inputs/{table}."

    return Rule(
        f"{column.name}_is_known",
        column.name,
        f"{column.name} is in {table}.",
        lambda rows, inputs: [is_known(row, inputs) for row in rows],
        complaint,
        IN_SET,
        {"value_set": [1]},
    )
