"""The close as a user meets it, mostly on the kept workspace: May and June are closed, and July has calls."""

import shutil
import subprocess
import sys

import pytest
from finance.kept import KEPT, copy_kept
from support.company import Company, tollbook, write_csv
from support.histories import Account, close, day

from tollbook.closing.checklist import Checklist
from tollbook.closing.close import CloseOptions, StoppedError, obstacles

JULY = ("close", "2024-07", "--bill-date", "2024-08-01")
FACE = "invoice_number, account_id, period, due_date, total_usd, amount_due_usd"
KEPT_INVOICES = [
    ("INV-000001", "ALPHA", "2024-05-01", "2024-07-01", "100", "100"),
    ("INV-000002", "BETA", "2024-05-01", "2024-07-01", "50", "75"),
    ("INV-000003", "ALPHA", "2024-06-01", "2024-07-31", "27", "67"),
    ("INV-000004", "BETA", "2024-06-01", "2024-07-31", "-10", "65"),
]
# July's 30 minutes, and 1.5% of 40 twice and of 27 once.
JULY_INVOICE = ("INV-000005", "ALPHA", "2024-07-01", "2024-08-31", "31.61", "98.61")


def closed_invoices(folder):
    return Company(folder).rows("fct_invoices", FACE, status="closed")


def ledger_files(folder):
    return {path: path.read_bytes() for path in (folder / "store/ledger").rglob("*.*")}


@pytest.mark.slow
def test_the_kept_store_opens_with_no_outputs_or_call_files_and_closes_on(tmp_path):
    folder = copy_kept(tmp_path)
    closing = tollbook(*JULY, "-w", folder)
    assert closing.returncode == 0, closing.stderr
    for text in ("Record balance  1 accepted", "Missing days", "Open findings", "Issued 1 invoice", "INV-000005"):
        assert text in closing.stdout
    assert closed_invoices(folder) == [*KEPT_INVOICES, JULY_INVOICE]
    assert Company(folder).rows("fct_closes", "invoices, last_invoice_number", period="2024-07-01") == [
        (1, "INV-000005")
    ]

    frozen = ledger_files(folder)
    again = tollbook("close", "2024-07", "--bill-date", "2024-08-09", "-w", folder)
    assert (again.returncode, "already closed" in again.stdout) == (0, True)
    assert ledger_files(folder) == frozen

    shutil.rmtree(folder / "store/ledger/2024-07")
    refused = tollbook("run", "-w", folder)
    assert (refused.returncode, "store/ledger/2024-07/close.json: It is missing" in refused.stderr) == (1, True)

    shutil.rmtree(folder / "store")
    shutil.copytree(KEPT / "store", folder / "store")
    refused = tollbook(*JULY, "-w", folder)
    assert (refused.returncode, "closed invoices that store/ does not have" in refused.stderr) == (1, True)
    assert len(closed_invoices(folder)) == 5


def test_a_period_out_of_order_is_refused_with_the_way_on(tmp_path):
    refused = tollbook("close", "2024-08", "-w", copy_kept(tmp_path))
    assert (refused.returncode, "Run `tollbook close 2024-07`" in refused.stderr) == (1, True)


def test_a_close_never_issues_the_number_of_an_opening_balance():
    checklist = Checklist(day("2024-05-01"), day("2024-06-01"), {}, [], [], [], [], [], [{"invoice_number": "A1"}], 0)
    assert "Set another invoice_prefix" in obstacles(checklist, CloseOptions(), True, {"a1"}).headline
    assert obstacles(checklist, CloseOptions(), True, {"a2"}) is None


@pytest.mark.slow
def test_holds_rejects_and_large_adjustments_stop_the_close_until_they_are_accepted(tmp_path):
    folder = copy_kept(tmp_path)
    call = {"direction": "originating", "calling_number": "2155550100", "called_number": "4125550101"}
    call |= {"started_at": "2024-07-11 12:00:00", "duration_seconds": 60, "end_office": "ALPHA", "carrier": "ALPHA"}
    late = call | {"started_at": "2024-05-11 12:00:00", "duration_seconds": 1001 * 60}
    write_csv(folder / "cdrs/more.csv", [late, call | {"carrier": "0999"}, call | {"duration_seconds": -1}])
    frozen = ledger_files(folder)

    refused = tollbook(*JULY, "-w", folder)
    assert refused.returncode == 1
    for text in (
        "--allow-held",
        "Add carrier 0999",
        "more.csv: 1 record rejected",
        "--accept-adjustments",
        "$1,001.00",
    ):
        assert text in refused.stderr
    assert Company(folder).rows("fct_invoices", "status, invoice_number", period="2024-07-01") == [("draft", None)]

    dry = tollbook(*JULY, "--allow-held", "--accept-adjustments", "--dry-run", "-w", folder)
    assert (dry.returncode, "Would issue 1 invoice" in dry.stdout, "$1,032.61" in dry.stdout) == (0, True, True)
    assert (ledger_files(folder), closed_invoices(folder)) == (frozen, KEPT_INVOICES)

    assert tollbook(*JULY, "--allow-held", "--accept-adjustments", "-w", folder).returncode == 0
    assert Company(folder).rows("fct_closes", "total_usd, allowed_held, accepted_adjustments", period="2024-07-01") == [
        ("1032.61", True, True)
    ]


@pytest.mark.slow
def test_with_no_first_period_billing_starts_at_the_first_close_that_has_something_to_bill(tmp_path):
    company = Company(tmp_path, invoice_prefix="A", first_invoice_number=999999)
    Account(company, "ALPHA").billed(10, month="2024-04").uses(20, "2024-05").uses(30, "2024-06")
    with pytest.raises(StoppedError, match="nothing to bill"):
        close(company, {"2023-05": "2024-06-01"})
    (may, _) = close(company, {"2024-05": "2024-06-01", "2024-06": "2024-07-01"}).checklists
    assert may.audit_only_periods == 1
    assert company.rows("fct_invoices", "period, invoice_number, amount_due_usd") == [
        ("2024-05-01", "A999999", "20"),
        ("2024-06-01", "A1000000", "50"),
    ]


@pytest.mark.slow
@pytest.mark.parametrize(("step", "issued"), [("write_outputs", []), ("swap_in", [JULY_INVOICE])])
def test_a_close_killed_before_or_after_its_commit_is_absent_or_there_at_the_next_run(step, issued, tmp_path):
    folder = copy_kept(tmp_path)
    dying = tmp_path / "dying.py"
    dying.write_text(
        "import os; from tollbook import pipeline; from tollbook.cli.main import main; "
        f"pipeline.{step} = lambda *_, **__: os._exit(9); main()"
    )
    assert subprocess.run([sys.executable, dying, *JULY, "-w", folder], check=False).returncode == 9
    assert tollbook("run", "-w", folder).returncode == 0
    assert closed_invoices(folder) == KEPT_INVOICES + issued
