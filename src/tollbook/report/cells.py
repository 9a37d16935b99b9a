"""The rows of the page's tables. They are written here, as a template is slow over a hundred thousand cells."""

import datetime as dt
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from markupsafe import Markup, escape

from tollbook.figures import dollars, number
from tollbook.report.tables import Listing
from tollbook.report.wording import SEVERITIES
from tollbook.sql import Record

PROSE = frozenset({"cure", "description", "explanation", "meaning", "message", "reason"})
NAMES = frozenset({"accepted_by", "file_name", "invoice_numbers", "ledger_account", "name", "section"})


def column_class(name: str, sql_type: str) -> str:
    if sql_type.startswith("DECIMAL") or sql_type.endswith(("INT", "INTEGER")):
        return "n"
    if name == "finding_id":
        return "id"
    return "prose" if name in PROSE else "name" if name in NAMES else ""


def cell_text(name: str, content: Any) -> str:
    if content is None:
        return ""
    if isinstance(content, str):
        return content
    if isinstance(content, bool):
        return "Yes" if content else "No"
    if isinstance(content, dt.datetime):
        return content.isoformat(" ", "minutes")
    if isinstance(content, dt.date):
        return content.isoformat()[: 7 if name == "period" else 10]
    if name.endswith("_usd"):
        return dollars(content)
    if name.endswith("_pct"):
        return f"{content:,f}%"
    # Minutes keep both decimals, so that they line up. Rates and days lose their trailing zeros.
    return f"{content:,f}" if isinstance(content, Decimal) and content.as_tuple().exponent == -2 else number(content)


def body_rows(listing: Listing, anchors: Mapping[str, str]) -> Markup:
    styles = {name: column_class(name, listing.types[name]) for name in listing.table.columns}
    return Markup("\n".join(_row(row, styles, anchors) for row in listing.rows))


def _row(row: Record, styles: Mapping[str, str], anchors: Mapping[str, str]) -> str:
    cells = []
    for name, style in styles.items():
        content = row[name]
        text = str(escape(cell_text(name, content)))
        if name == "severity":
            cells.append(f'<td data-rank="{SEVERITIES.index(content)}"><span class="{content.lower()}">{text}</span>')
        elif name == "account_id" and content in anchors:
            cells.append(f'<td><a href="#{anchors[content]}">{text}</a>')
        elif style and text:
            cells.append(f'<td class="{style}{" nil" if content == 0 else ""}">{text}')
        else:
            cells.append(f"<td>{text}")
    return f"<tr>{'</td>'.join(cells)}</td></tr>"
