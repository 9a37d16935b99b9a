"""A workspace that release 846c3ef wrote opens whole, with its call files gone, and closes the next month."""

import csv
import shutil
from collections import Counter
from pathlib import Path

import pytest
from released import interface
from support.company import Company, query, tollbook

from tollbook.publish.database import published
from tollbook.workspace import Workspace

HERE = Path(__file__).parent
FROZEN = {
    "fct_closes": "true",
    "fct_invoices": "status = 'closed'",
    "fct_invoice_lines": "invoice_number is not null",
    "fct_journal_entries": "is_final",
}
# Call 14 is in the store already, and call 16 is new.
LATE_JULY = """\
call_id,started_at,duration_seconds,direction,calling_number,called_number,carrier,end_office
14,2024-07-09 09:00:00,11970,originating,8145550100,4125550101,0901,ERIEPAXADS0
16,2024-07-30 09:00:00,6030,originating,8145550100,4125550101,0901,ERIEPAXADS0
"""


def succeeds(*arguments):
    finished = tollbook(*arguments)
    assert finished.returncode == 0, finished.stdout + finished.stderr


def assert_as_released(folder, mart, where):
    """Columns added since the release are not compared."""
    with (HERE / "expected" / f"{mart}.csv").open(encoding="utf-8", newline="") as file:
        header, *expected = csv.reader(file)
    texts = ", ".join(f"""coalesce(cast("{name}" as varchar), '') as "{name}" """ for name in header)
    found = query(folder, f"select {texts} from (from {mart} where {where})")
    assert expected
    assert Counter(tuple(row.values()) for row in found) == Counter(map(tuple, expected))


@pytest.fixture(scope="module")
def opened(tmp_path_factory):
    folder = shutil.copytree(HERE / "workspace", tmp_path_factory.mktemp("released") / "opened")
    succeeds("run", "--as-of", "2024-07-31", "-w", folder)
    return folder


@pytest.fixture(scope="module")
def july_closed(tmp_path_factory):
    """The close is the first command that this copy meets."""
    folder = shutil.copytree(HERE / "workspace", tmp_path_factory.mktemp("released") / "closed")
    (folder / "cdrs").mkdir()
    (folder / "cdrs/late-july.csv").write_text(LATE_JULY)
    succeeds("close", "2024-07", "--bill-date", "2024-08-01", "--as-of", "2024-08-01", "-w", folder)
    return folder


@pytest.mark.parametrize("mart", sorted(path.stem for path in HERE.glob("expected/*.csv")))
def test_it_publishes_what_the_release_published(opened, mart):
    assert_as_released(opened, mart, FROZEN.get(mart, "true"))


def test_every_released_mart_keeps_its_columns_and_types(opened):
    with published(Workspace.open(opened)) as connection:
        assert interface.breaks(interface.released("marts"), interface.marts(connection)) == []


def test_it_says_which_file_is_worth_loading_again(opened):
    ((message,),) = Company(opened).rows("fct_findings", "message", rule="outdated_loads")
    assert message.startswith("An earlier Tollbook loaded pbx/Master.csv. Legs were not stored")


@pytest.mark.slow
def test_loading_it_again_ends_the_finding_and_bills_nothing_twice(opened, tmp_path):
    folder = shutil.copytree(opened, tmp_path / "reloaded")
    shutil.copytree(HERE / "archived_cdrs", folder / "cdrs", dirs_exist_ok=True)
    succeeds("run", "--reload", "--as-of", "2024-07-31", "-w", folder)
    assert_as_released(folder, "fct_record_balance", "true")
    assert Company(folder).rows("fct_findings", rule="outdated_loads") == []


def test_call_files_that_are_put_back_add_nothing(opened, tmp_path):
    folder = shutil.copytree(opened, tmp_path / "restored")
    shutil.copytree(HERE / "archived_cdrs", folder / "cdrs", dirs_exist_ok=True)
    succeeds("run", "--as-of", "2024-07-31", "-w", folder)
    assert_as_released(folder, "fct_record_balance", "true")


def test_the_next_month_closes(july_closed):
    face = "invoice_number, account_id, status, current_charges_usd, late_charges_usd, total_usd, amount_due_usd"
    assert Company(july_closed).rows("fct_invoices", face, period="2024-07-01") == [
        # 600 minutes at $0.008988, and 1.5% of June's unpaid $4.50.
        ("INV-000005", "ALPHA", "closed", "5.39", "0.07", "5.46", "9.96"),
        # 120 minutes at $0.05, 20 at $0.02 and August's DS1 at $200. Late charges are 1.5% of May's $414.80 on July 1,
        # and of May's $314.80 and June's $216 on July 31. $530.80 was still owed.
        ("INV-000006", "BETA", "closed", "206.4", "14.18", "220.58", "751.38"),
    ]


def test_a_new_file_is_checked_for_duplicates_against_the_stored_calls(july_closed):
    counts = "records_accepted, records_duplicate"
    assert Company(july_closed).rows("fct_record_balance", counts, file_name="late-july.csv") == [(1, 1)]


def test_the_next_close_leaves_the_earlier_ones_as_they_were(july_closed):
    for mart, is_frozen in FROZEN.items():
        assert_as_released(july_closed, mart, f"{is_frozen} and period < '2024-07-01'")
    for path in HERE.glob("workspace/store/ledger/2024-*/*"):
        assert (july_closed / path.relative_to(HERE / "workspace")).read_bytes() == path.read_bytes()
