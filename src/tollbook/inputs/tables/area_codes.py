"""NANPA's area code report, read as it is published."""

import re
from pathlib import Path

from tollbook.inputs import cells
from tollbook.inputs.rules import unique
from tollbook.inputs.spec import Column, Row, Table
from tollbook.inputs.table_files import read_grid
from tollbook.places import FOREIGN, STATES
from tollbook.problems import Problem, quoted
from tollbook.text.decoding import UnreadableError

NEEDED = ("npa_id", "use", "location", "country")


def read_npa_report(path: Path, shown: str) -> tuple[list[Row], list[Problem]]:
    grid = read_grid(path, NEEDED)
    if grid is None or not set(NEEDED) <= set(grid.names):
        raise UnreadableError("It lacks NPA_ID, USE, LOCATION or COUNTRY. Use NANPA's npa_report.csv unedited.")
    rows, problems = [], []
    for number, texts in grid.rows:
        code, use, location, country = (dict(zip(grid.names, texts, strict=False)).get(name, "") for name in NEEDED)
        # The in-service flag lags the in-service date, so any assigned location counts.
        if use.upper() != "G" or not location:
            continue
        place = location.upper().replace("CNMI", "MP") if country.upper() == "US" else FOREIGN
        if re.fullmatch("[2-9][0-9][0-9]", code) and place in (*STATES, FOREIGN):
            rows.append({"area_code": code, "place": place, "input_file": shown, "input_row": number})
        else:
            message = f"{quoted(code)} in {quoted(location)} is no area code and state. Use NANPA's file unedited."
            problems.append(Problem(message, shown, number, "LOCATION"))
    return rows, problems


TABLES = (
    Table(
        "npa_report",
        "NANPA's own `npa_report.csv`, unedited. Its area codes add to the shipped ones and correct them.",
        [Column("area_code", cells.CODE, "From `NPA_ID`."), Column("place", cells.CODE, "From `LOCATION`.")],
        [unique("area_code")],
        read=read_npa_report,
    ),
)
