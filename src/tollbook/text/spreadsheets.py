"""The sheet of a workbook that holds a table, as the text that its cells show."""

import datetime as dt
import re
import warnings
import zipfile
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from decimal import Decimal
from itertools import islice, repeat
from typing import IO, Any

from tollbook.problems import quoted
from tollbook.text.decoding import UnreadableError
from tollbook.text.headers import HEADER_SEARCH_LINES, column_names
from tollbook.text.merged_cells import Area, with_merged_cells

MOST_COLUMNS = 1000
MOST_UNPACKED_BYTES = 2**30
MOST_SHARED_TEXT_BYTES = 2**27

UNCALCULATED = "#UNCALCULATED!"
"""Stands for a formula that was saved without its value."""
ERROR_VALUES = r"#(?:N/A|[A-Z/0]+[!?]|##+)"

_MERGE = re.compile(rb"mergeCell\s+ref=.([A-Z]{1,3})(\d+):([A-Z]{1,3})(\d+)\D")
_ESCAPE = re.compile("_x(?![Dd][89A-Fa-f])([0-9A-Fa-f]{4})_")


def sheet_rows(stream: IO[bytes], known: Collection[str] = ()) -> Iterator[list[str]]:
    """`known` names the table's columns, by which its sheet is told from notes."""
    ((_, rows, areas),) = _sheets(stream, lambda book: [_table_sheet(book, known)])
    return with_merged_cells(rows, areas, MOST_COLUMNS) if areas else rows


def visible_sheets(stream: IO[bytes]) -> list[tuple[str, Iterator[list[str]]]]:
    """The name and the rows of each. A bill's merged cells are titles and totals, so they are not repeated."""
    return [(name, rows) for name, rows, _ in _sheets(stream, _visible)]


def _sheets(stream: IO[bytes], choose: Callable[[Any], list[Any]]) -> list[tuple[str, Iterator[list[str]], list[Area]]]:
    with _as_workbook():
        has_formulas, awaits_calculation, areas = _look_inside(stream)
        written = _open(stream, values=False) if has_formulas else None
        return [
            (
                sheet.title,
                _shown_rows(sheet, _rows(written[sheet.title]) if written else repeat(()), awaits_calculation),
                areas.get(sheet._worksheet_path, []),
            )
            for sheet in choose(_open(stream, values=True))
        ]


def _shown_rows(sheet: Any, formulas: Iterator[tuple[Any, ...]], awaits_calculation: bool) -> Iterator[list[str]]:
    with _as_workbook():
        for row, written in zip(_rows(sheet), formulas, strict=False):
            cells = [_shown(cell.value, cell.number_format or "") for cell in row[:MOST_COLUMNS]]
            if any(cell.value is not None for cell in row[MOST_COLUMNS:]):
                raise UnreadableError(f"It has over {MOST_COLUMNS:,} columns. Remove those that are not needed.")
            for position, (cell, formula) in enumerate(zip(row, written, strict=False)):
                # Some programs write 0 for every formula, and ask for the workbook to be calculated.
                is_blank = cell.value is None or (awaits_calculation and cell.value == 0)
                if formula.data_type == "f" and cell.data_type == "n" and is_blank:
                    cells[position] = UNCALCULATED
            yield cells


@contextmanager
def _as_workbook() -> Iterator[None]:
    try:
        yield
    except (UnreadableError, MemoryError):
        raise
    except Exception as error:
        # openpyxl lets through whatever its zip and XML parsers raise.
        raise UnreadableError("It is damaged, or not a workbook. Save it again as .xlsx or .csv.") from error


def table_sheet_name(stream: IO[bytes], known: Collection[str]) -> str:
    return str(_table_sheet(_open(stream, values=True), known).title)


def _look_inside(stream: IO[bytes]) -> tuple[bool, bool, dict[str, list[Area]]]:
    """Whether it has formulas, whether it asks to be calculated when opened, and each sheet's merged cells."""
    with zipfile.ZipFile(stream) as archive:
        sizes = {member.filename: member.file_size for member in archive.infolist()}
        others = sum(size for name, size in sizes.items() if "worksheets/" not in name and name.endswith(".xml"))
        if sum(sizes.values()) > MOST_UNPACKED_BYTES or others > MOST_SHARED_TEXT_BYTES:
            raise UnreadableError("It is too large for a workbook. Save it as CSV.")
        sheets = {name: _formulas_and_areas(archive, name) for name in sizes if "worksheets/" in name}
        book = b"".join(archive.read(name) for name in sizes if name.endswith("workbook.xml"))
    awaits_calculation = bool(re.search(rb"fullCalcOnLoad=.(?:1|true)", book))
    return any(has for has, _ in sheets.values()), awaits_calculation, {name: sheets[name][1] for name in sheets}


def _formulas_and_areas(archive: zipfile.ZipFile, name: str) -> tuple[bool, list[Area]]:
    """A sheet lists its merged cells after its rows, and openpyxl's streaming reader leaves them out."""
    from openpyxl.utils import column_index_from_string as column

    has_formula, areas, text = False, set[Area](), b""
    with archive.open(name) as sheet:
        while more := sheet.read(2**20):
            text = text[-80:] + more
            has_formula = has_formula or bool(re.search(rb"<(?:x:)?f[ >]", text))
            for left, top, right, bottom in _MERGE.findall(text):
                areas.add(Area(column(left.decode()), int(top), column(right.decode()), int(bottom)))
    return has_formula, sorted(areas)


def _open(stream: IO[bytes], values: bool) -> Any:
    import openpyxl

    with warnings.catch_warnings(action="ignore"):
        return openpyxl.load_workbook(stream, read_only=True, data_only=values)


def _rows(sheet: Any) -> Iterator[tuple[Any, ...]]:
    # Some programs record a size smaller than the sheet, and the rest would be dropped.
    sheet.reset_dimensions()
    rows: Iterator[tuple[Any, ...]] = sheet.iter_rows()
    return rows


def _visible(book: Any) -> list[Any]:
    return [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"] or list(book.worksheets)


def _table_sheet(book: Any, known: Collection[str]) -> Any:
    sheets = _visible(book)
    if len(sheets) == 1:
        return sheets[0]
    starts = [
        [
            [str(cell.value) for cell in row if cell.value is not None]
            for row in islice(_rows(sheet), HEADER_SEARCH_LINES)
        ]
        for sheet in sheets
    ]
    matches = [max((len(set(column_names(row, known)) & set(known)) for row in rows), default=0) for rows in starts]
    scores = matches if max(matches) > 1 else [max(map(len, rows), default=0) for rows in starts]
    likely = [sheet for sheet, score in zip(sheets, scores, strict=True) if score > max(scores) * 0.6]
    if len(likely) > 1:
        names = " and ".join(quoted(sheet.title) for sheet in likely[:3])
        raise UnreadableError(f"Sheets {names} each look like the table. Keep one, or save each as a file of its own.")
    return (likely or sheets)[0]


def _shown(content: Any, number_format: str) -> str:
    if content is None:
        return ""
    if isinstance(content, bool):
        return "yes" if content else "no"
    if isinstance(content, int | float):
        # A spreadsheet keeps 15 significant digits; the rest is binary noise.
        number = Decimal(content if isinstance(content, int) else f"{content:.15g}")
        if "%" in re.sub(r'"[^"]*"|\\.', "", number_format):
            return f"{(number * 100).normalize():f}%"
        return f"{number:f}".zfill(len(number_format) if re.fullmatch("0+", number_format) else 0)
    if isinstance(content, dt.datetime):
        codes = re.sub(r'"[^"]*"|\\.|\[[^]]*\]', "", number_format).lower()
        is_timed = "h" in codes or content.time() != dt.time()
        has_seconds = "s" in codes or content.second or content.microsecond
        return content.isoformat(" ", "minutes" if is_timed and not has_seconds else "auto")
    if isinstance(content, dt.timedelta) and content.days >= 0:
        minutes, seconds = divmod(content.days * 86400 + content.seconds, 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}.{content.microseconds:06}"
    # A workbook writes a carriage return as _x000D_.
    return _ESCAPE.sub(lambda code: chr(int(code[1], 16)), str(content))
