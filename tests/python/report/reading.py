"""Reads a report back as its reader sees it, and writes one from changed marts without a run."""

import datetime as dt
import shutil
from collections import defaultdict
from decimal import Decimal
from html.parser import HTMLParser

from tollbook.publication import Publication
from tollbook.report.files import write_report
from tollbook.sql import connect, relations_in

AWKWARD = [
    "<script>alert(1)</script>",
    "</script>",
    "=1+1",
    "{{ x }}",
    "{% raw %}",
    "\"><img src=x onerror='alert(1)'>",
    "<r>&</r>",
    "https://example.com/",
    "Móvil & O'Neil",
]
VOID = {"meta", "link"}


class Element:
    def __init__(self, tag, attributes=()):
        self.tag, self.attributes, self.children = tag, dict(attributes), []

    @property
    def text(self):
        return " ".join("".join(self._pieces()).split())

    def _pieces(self):
        for child in self.children:
            yield from [child] if isinstance(child, str) else child._pieces()

    def find(self, tag=None, **attributes):
        found = []
        for child in self.children:
            if isinstance(child, Element):
                wanted = (child.attributes.get(name.strip("_").replace("_", "-")) for name in attributes)
                if tag in (None, child.tag) and list(wanted) == list(attributes.values()):
                    found.append(child)
                found += child.find(tag, **attributes)
        return found

    def part(self, name):
        (section,) = self.find(id=name)
        return section

    def account(self, account_id):
        (section,) = [each for each in self.find(class_="account") if each.find("b")[0].text == account_id]
        return section

    def rows(self, title, part="tbody"):
        """Those of the first table with this title, each by its headings."""
        table = self.find("table", aria_label=title)[0]
        headings = [heading.text for heading in table.find("th")]
        rows = table.find(part)[0].find("tr")
        return [dict(zip(headings, (cell.text for cell in row.find("td")), strict=True)) for row in rows]

    def total(self, title):
        return self.rows(title, "tfoot")[0]

    def figures(self):
        tiles = self.find(class_="figures")[0].find("div")
        return {tile.find("dt")[0].text: tile.find("dd")[0].text for tile in tiles}

    def chart(self, label):
        """The words and figures drawn on the charts whose label starts so."""
        charts = [each for each in self.find(role="img") if each.attributes["aria-label"].startswith(label)]
        return [text.text for chart in charts for text in chart.find("text")]


class _Parser(HTMLParser):
    def __init__(self):
        super().__init__()
        self.open = [Element("")]

    def handle_starttag(self, tag, attrs):
        self.open[-1].children.append(element := Element(tag, attrs))
        if tag not in VOID:
            self.open.append(element)

    def handle_endtag(self, tag):
        assert self.open.pop().tag == tag

    def handle_data(self, data):
        self.open[-1].children.append(data)


def read_page(out):
    parser = _Parser()
    parser.feed((out / "report.html").read_text(encoding="utf-8"))
    (page,) = parser.open
    return page


def usd(text):
    return Decimal(text.replace("$", "").replace(",", ""))


def rewritten(out, folder, change, company="Example Telephone"):
    """The report of a copy of out/'s marts, after `change` has had the connection."""
    shutil.copy(out / "tollbook.duckdb", folder)
    with connect(folder / "tollbook.duckdb") as marts:
        change(marts)
        write_report(Publication(marts, {"company": company}, dt.date(2024, 7, 8), folder, folder))
    return folder


def rebuild(marts, out, *names):
    """Makes these marts again from the others, with the SQL that dbt compiled for out/'s workspace."""
    for name in names:
        (compiled,) = (out.parent / ".tollbook/target/compiled").rglob(f"{name}.sql")
        marts.execute(f"create or replace table {name} as {compiled.read_text(encoding='utf-8')}")


def columns_by_mart(marts):
    columns = defaultdict(list)
    for mart in relations_in(marts):
        columns[mart] = [name for name, *_ in marts.execute(f"describe {mart}").fetchall()]
    return columns


def enlarge(marts):
    """The demo's 8 accounts, 4 offices and 6 months become 504, 200 and 24."""
    changes = {
        "account_id": "account_id || '-' || copy",
        "end_office": "end_office || '-' || copy % 50",
        "invoice_number": "invoice_number || '-' || copy || '-' || half",
        "period": "cast(period - to_months(6 * half::integer) as date)",
        "usage_date": "cast(usage_date - to_months(6 * half::integer) as date)",
    }
    for mart, columns in columns_by_mart(marts).items():
        copies = 63 if "account_id" in columns else 50 if "end_office" in columns else 1
        halves = 4 if "period" in columns else 1
        if replaced := ", ".join(f"{change} as {name}" for name, change in changes.items() if name in columns):
            marts.execute(
                f"create or replace table {mart} as select {mart}.* replace ({replaced}) "
                f"from {mart}, range({copies}) as copies (copy), range({halves}) as halves (half)"
            )
