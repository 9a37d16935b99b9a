"""Values that stand in a bill's title block or in a group's heading, and in no column."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache

from tollbook.inputs.bills import words
from tollbook.inputs.bills.dates import DAY, MONTH, RANGE

UNLABELLED, SHEET_NAME, FILE_NAME = "(title)", "(sheet name)", "(file name)"
"""What a source names in place of a label, for a value that has none."""
PLACES = (UNLABELLED, SHEET_NAME, FILE_NAME)

_CODE = r"[^\W_][\w./&-]*"
# A BAN is often printed in groups, as in `614 555-0701 123`.
_GROUPED_CODE = rf"(?=\S*\d){_CODE}(?: (?=[\w-]*\d)[\w-]+(?![\w/]))*|{_CODE}(?=\t|$)"
_PHRASE = r"[^\t:|]+?(?=\t|$|  | \|| \w+:)"
VALUES = {
    "invoice_number": rf"(?!{DAY}(?<!\d{{8}}))(?=\S*\d){_CODE}",
    "ban": _GROUPED_CODE,
    "account_id": _CODE,
    "carrier": rf"[^\t:]*?\(\D{{0,5}}(?P<code>\d{{3,4}})\)|\d{{1,4}}\b|{_PHRASE}",
    "end_office": _CODE,
    "bill_date": DAY,
    "usage_from": DAY,
    "usage_thru": DAY,
    "period": f"(?:from )?{RANGE}|{DAY}|{MONTH}",
    "piu": r"[\d.]+ ?%?",
    "pvu": r"[\d.]+ ?%?",
    "jurisdiction": _PHRASE,
    "direction": _PHRASE,
    "element": _PHRASE,
}
"""The columns that a title can give, and what each value looks like."""
_CLLI = r"\b[A-Z]{4}[A-Z]{2}[A-Z0-9]{2}(?=[A-Z]*\d)[A-Z0-9]{3}\b"
_UNLABELLED_COLUMNS = ("period", "end_office", "jurisdiction", "direction")


def masked(text: str) -> str:
    """A page's title differs from the first page's only in its figures."""
    return re.sub(r"\d+", "0", text)


def title_text(cells: Sequence[str], above: Sequence[str] = ()) -> str:
    """A row as one text. Under a row of labels, each cell gets its label."""
    labels = [cell for cell in above if cell]
    are_labels = not any(re.search(r"\d", cell) for cell in labels)
    if are_labels and sum(not VALUES.keys().isdisjoint(words.meanings(cell)) for cell in labels) > 1:
        return "\t".join(f"{label}: {cell}" for label, cell in zip(above, cells, strict=False) if cell)
    return "\t".join(filter(None, cells))


@lru_cache(maxsize=256)
def _pattern(column: str, label: str) -> re.Pattern[str]:
    name = r"[^\w\t]*".join(map(re.escape, re.findall(r"[^\W_]+", label)))
    return re.compile(rf"(?<!\w){name}(?![^\W\d])[\s:#.=-]*(?P<value>{VALUES.get(column, _PHRASE)})", re.IGNORECASE)


def _labelled(column: str, label: str, text: str) -> str | None:
    for found in _pattern(column, label).finditer(text):
        value = found.groupdict().get("code") or found["value"].strip()
        # `Carrier Access Bill` is a title, and `Due Date` is not `Date`.
        is_marked = bool(re.search(r"[:#=\t\d]", found[0]))
        before = re.search(r"[A-Za-z]+ $", text[: found.start()])
        is_whole = not before or not re.match(r"(?i)due|prior|previous|last|next|original|remit|bill", before[0])
        if is_marked and is_whole and not words.meanings(value):
            return value
    return None


def _unlabelled(column: str, text: str) -> str | None:
    if column in ("jurisdiction", "direction"):
        return (
            words.our_value(column, text) if 4 < len(text) < 60 and not re.search(r"(?i)\band\b|[&/]", text) else None
        )
    found = re.search(RANGE, text, re.IGNORECASE) if column == "period" else re.search(_CLLI, text)
    return found[0] if found and column in _UNLABELLED_COLUMNS else None


def values_in(text: str, labels: Mapping[str, str]) -> dict[str, str]:
    """`labels` gives the label of each of our columns."""
    found = {
        column: _unlabelled(column, text) if label == UNLABELLED else _labelled(column, label, text)
        for column, label in labels.items()
        if label not in (SHEET_NAME, FILE_NAME)
    }
    return {column: value for column, value in found.items() if value}


def value_in_name(column: str, name: str) -> str:
    """Of a sheet or a file, as in `CIC 0701`."""
    labels = labels_in((name,))
    return values_in(name, labels).get(column, name)


@lru_cache(maxsize=16)
def labels_in(texts: tuple[str, ...]) -> dict[str, str]:
    """The likeliest label for each column that these titles give."""
    best: dict[str, tuple[tuple[int, int], str]] = {}
    for text in texts:
        ranked = [
            (column, (rank, -len(label)), label)
            for label in _phrases(text)
            for column, rank in words.meanings(label).items()
            if column in VALUES and _labelled(column, label, text)
        ]
        ranked += [(column, (9, 0), UNLABELLED) for column in _UNLABELLED_COLUMNS if _unlabelled(column, text)]
        for column, rank, label in ranked:
            if column not in best or rank < best[column][0]:
                best[column] = rank, label
    return {column: label for column, (_, label) in best.items()}


def _phrases(text: str) -> Iterator[str]:
    for run in re.findall(r"[A-Za-z][A-Za-z ./#]*", text[:500]):
        parts = run.split()
        for first in range(len(parts)):
            for last in range(first + 1, min(first + 4, len(parts)) + 1):
                yield " ".join(parts[first:last])
