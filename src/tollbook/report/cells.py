"""The rows of the page's tables. They are written here, as a template is slow over a hundred thousand cells."""

import datetime as dt
import re
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from markupsafe import Markup, escape

from tollbook.formatting import dollars, number, period_code
from tollbook.report.tables import Listing
from tollbook.report.wording import SEVERITIES
from tollbook.sql import Record

PROSE = frozenset({"cure", "description", "explanation", "meaning", "message", "reason"})
NAMES = frozenset({"accepted_by", "file_name", "invoice_numbers", "ledger_account", "name", "section"})


def column_class(name: str, sql_type: str) -> str:
    if sql_type.startswith("DECIMAL") or sql_type.endswith(("INT", "INTEGER")):
        return "n"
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
        return period_code(content) if name == "period" else content.isoformat()
    if name.endswith("_usd"):
        return dollars(content)
    if name.endswith("_pct"):
        return f"{content:,f}%"
    # Minutes keep both decimals, so that they line up. Rates and days lose their trailing zeros.
    return f"{content:,f}" if isinstance(content, Decimal) and content.as_tuple().exponent == -2 else number(content)


def with_code(sentence: str) -> Markup:
    return Markup(re.sub(r"`([^`]+)`", r"<code>\1</code>", str(escape(sentence))))


@dataclass(frozen=True)
class RowWriter:
    anchors: Mapping[str, str]
    """The id of each account's section."""
    as_of: dt.date

    def rows(self, listing: Listing) -> Markup:
        styles = {name: column_class(name, listing.types[name]) for name in listing.table.columns}
        rows = ("".join(self._cell(row, name, style) for name, style in styles.items()) for row in listing.rows)
        return Markup("".join(f"<tr>{row}</tr>\n" for row in rows))

    def _cell(self, row: Record, name: str, style: str) -> str:
        content = row[name]
        if content is None:
            return "<td></td>"
        text = str(escape(cell_text(name, content)))
        if name == "severity" and content in SEVERITIES:
            return f'<td data-rank="{SEVERITIES.index(content)}"><span class="dot {content.lower()}">{text}</span></td>'
        if name == "account_id" and content in self.anchors:
            text = f'<a href="#{self.anchors[content]}">{text}</a>'
        elif name == "message":
            text = str(with_code(content))
            if "finding_id" in row:
                text += f' <span class="id">{escape(row["finding_id"])}</span>'
        elif name == "act_by" and content < self.as_of:
            text += ' <span class="past">passed</span>'
        elif content == 0 and style:
            style += " nil"
        return f'<td class="{style}">{text}</td>' if style else f"<td>{text}</td>"
