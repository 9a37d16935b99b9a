"""A workbook's first sheet as the text that its cells show."""

import datetime as dt
import warnings
from collections.abc import Iterator
from decimal import Decimal
from typing import IO, Any

from tollbook.text.decoding import UnreadableError


def sheet_rows(stream: IO[bytes]) -> Iterator[list[str]]:
    import openpyxl

    try:
        with warnings.catch_warnings(action="ignore"):
            sheet = openpyxl.load_workbook(stream, read_only=True, data_only=True).worksheets[0]
        # Some programs record a size smaller than the sheet, and the rest would be dropped.
        sheet.reset_dimensions()
        for row in sheet.iter_rows():
            yield [_shown(cell.value, cell.number_format or "") for cell in row]
    except Exception as error:
        # openpyxl lets through whatever its zip and XML parsers raise.
        raise UnreadableError("It is damaged, or not a workbook. Save it again as .xlsx or .csv.") from error


def _shown(content: Any, number_format: str) -> str:
    if content is None:
        return ""
    if isinstance(content, bool):
        return "yes" if content else "no"
    if isinstance(content, int | float):
        # A spreadsheet keeps 15 significant digits; the rest is binary noise.
        number = Decimal(f"{content:.15g}")
        return f"{(number * 100).normalize():f}%" if "%" in number_format else f"{number:f}"
    if isinstance(content, dt.datetime):
        return content.isoformat(" ")
    return str(content)
