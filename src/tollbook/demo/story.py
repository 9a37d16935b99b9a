"""Plays the demo's half year: two closes, then a month of bills, payments and late news."""

import csv
import datetime as dt
from decimal import Decimal
from pathlib import Path

from tollbook import pipeline
from tollbook.closing.close import close_periods
from tollbook.demo import calls, carrier, vendor_bill, vendor_export
from tollbook.exports.files import csv_cell
from tollbook.problems import RefusalError
from tollbook.progress import Progress
from tollbook.publish.database import published
from tollbook.sql import Connection, Record, connect, records
from tollbook.workspace import Workspace

NOTE = "ABOUT.txt"
ABOUT = """\
Everything in this workspace is made up: the company, its accounts, their calls, and each rate or price whose
section says so. The other rates are those of the filed tariffs.

billed/vendor.csv has these planted faults, for `tollbook export fct_variances` to find:
"""


def play_demo(folder: Path, progress: Progress) -> Workspace:
    """A finished demo is only run again, so that nothing which a user has put there is lost."""
    workspace = Workspace(folder.resolve())
    if not (folder / NOTE).exists():
        if folder.exists() and any(folder.iterdir()):
            raise RefusalError(f"{folder} is not empty. Name a new folder, or delete this one if it is a broken demo.")
        _write_history(workspace, progress)
    pipeline.run(workspace, progress=progress)
    return workspace


def _write_history(workspace: Workspace, progress: Progress) -> None:
    progress.stage("Making up a carrier")
    workspace.inputs.mkdir(parents=True)
    workspace.settings_file.write_text(carrier.SETTINGS, encoding="utf-8")
    for name, text in carrier.TABLES.items():
        (workspace.inputs / f"{name}.csv").write_text(text, encoding="utf-8")
    with connect() as generator:
        calls.make_calls(generator)
        calls.write_months(generator, workspace.cdrs, range(1, 6))
        close_periods(workspace, carrier.BILL_DATES, max(carrier.BILL_DATES.values()), progress=progress)
        progress.stage("Adding June, a late file, payments and a vendor's bills")
        calls.write_june_and_a_late_file(generator, workspace.cdrs)
    workspace.settings_file.write_text(
        carrier.SETTINGS + carrier.TANDEM_SOURCE + vendor_export.SOURCE, encoding="utf-8"
    )
    with published(workspace) as marts:
        lines = vendor_bill.with_faults(vendor_bill.right_lines(marts))
        vendor_export.write_export(workspace.billed / "vendor.csv", lines, records(marts, "from dim_accounts"))
        _write_receipts(marts, workspace.inputs)
        accepted = "'Reminded the carrier; the report was used.' as reason"
        late = records(marts, f"select finding_id, {accepted} from fct_findings where rule = 'late_factor_report'")
        _write_table(workspace.inputs / "accepted_findings.csv", late)
    planted = [f"  {fault.cause:<13} {fault.account_id}  2024-{fault.month:02}\n" for fault in vendor_bill.FAULTS]
    (workspace.root / NOTE).write_text(ABOUT + "".join(planted))


def _write_receipts(marts: Connection, inputs: Path) -> None:
    """All pay on time, but FL-300 withholds a disputed sum from May's invoice, and PG-200 pays half of April's."""
    withheld = Decimal("85.00")
    payments: list[Record] = []
    disputes = []
    for invoice in records(marts, "from fct_invoices where status = 'closed' order by invoice_number"):
        amount, which = invoice["total_usd"], (invoice["account_id"], invoice["period"].month)
        named = {"invoice_number": invoice["invoice_number"]}
        if which == ("FL-300", 5):
            amount -= withheld
            disputes.append({"dispute_id": "D-1", **named, "amount": withheld, "opened_on": dt.date(2024, 6, 20)})
        elif which == ("PG-200", 4):
            amount = round(amount / 2, 2)
        received = {"received_on": invoice["due_date"] - dt.timedelta(1), "amount": amount}
        payments.append({"payment_id": f"ACH-{len(payments) + 1}", "account_id": which[0], **received, **named})
    _write_table(inputs / "payments.csv", payments)
    _write_table(inputs / "disputes.csv", disputes)


def _write_table(path: Path, rows: list[Record]) -> None:
    path.parent.mkdir(exist_ok=True)
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list(rows[0]), lineterminator="\n")
        writer.writeheader()
        writer.writerows({name: csv_cell(cell) for name, cell in row.items()} for row in rows)
