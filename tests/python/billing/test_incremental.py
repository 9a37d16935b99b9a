"""A run on a loaded store gives what a rebuild from nothing gives."""

import datetime as dt
import shutil
from random import Random

import pytest
from support.company import Company, query
from support.intake import asterisk
from support.random_calls import random_calls

from tollbook import pipeline
from tollbook.sql import connect, value
from tollbook.store.unload import unload
from tollbook.workspace import Workspace

MARTS = ("fct_usage_charges", "fct_daily_usage", "fct_invoices", "fct_held_usage")


def start(folder):
    company = Company(folder, sources=[{"files": "utc/*", "timezone": "UTC"}])
    case = company.case("A").under("peerless-pa")
    calls = sorted(random_calls(Random(1), "peerless-pa", 900), key=lambda call: call["started_at"])
    return company, case, [call | {"carrier": "A", "end_office": "A"} for call in calls]


def deliver(company, name, calls):
    for call in calls:
        company.add(f"cdrs/{name}", **call)


def calls_read(company):
    with connect(Workspace(company.folder).warehouse, read_only=True) as warehouse:
        return value(warehouse, "select count(*) from store.calls")


def assert_equals_rebuild(company, folder):
    shutil.copytree(company.folder, folder, ignore=shutil.ignore_patterns("store", "out", ".tollbook"))
    pipeline.run(Workspace.open(folder), dt.date(2024, 12, 31))
    for mart in MARTS:
        assert company.query(f"from {mart}") == query(folder, f"from {mart}"), mart
    states = "select sum(columns('records_|seconds')) from fct_record_balance"
    assert company.query(states) == query(folder, states)


@pytest.mark.slow
def test_late_files_duplicates_and_an_unload(tmp_path):
    company, case, calls = start(tmp_path / "kept")
    deliver(company, "1.csv", calls[:300])
    deliver(company, "utc/wrong.csv", [call | {"duration_seconds": 5000} for call in calls[250:350]])
    company.run()
    assert company.run().was_current

    deliver(company, "3.csv", calls[600:])
    deliver(company, "2-late.csv", calls[50:650])
    unload(company.write(), "utc/wrong.csv")
    company.run()

    case.rate("interstate", "0.004")
    case.factor("piu", 33)
    company.run()
    assert calls_read(company) == 0
    del company.files["cdrs/utc/wrong.csv"]
    (company.folder / "cdrs/utc/wrong.csv").unlink()
    assert_equals_rebuild(company, tmp_path / "rebuilt")


@pytest.mark.slow
def test_corrected_time_zones_released_holds_and_one_more_day(tmp_path):
    company, case, calls = start(tmp_path / "kept")
    deliver(company, "1.csv", calls[:500])
    deliver(company, "utc/2.csv", calls[400:])
    deliver(company, "held.csv", [call | {"end_office": "B"} for call in calls[:50]])
    company.run()
    before = company.query("from fct_daily_usage")

    company.files["inputs/end_offices.csv"][0]["timezone"] = "America/Chicago"
    company.add("end_offices", end_office="B", tariff_id="peerless-pa", timezone="Pacific/Guam")
    company.run()
    assert company.query("from fct_daily_usage") != before
    assert company.query("from fct_daily_usage where record_state = 'held'") == []

    company.settings["sources"][0]["timezone"] = "America/Los_Angeles"
    company.run()
    case.call(on="2024-04-20", file="one-more-day")
    company.run()
    assert calls_read(company) == 1
    assert_equals_rebuild(company, tmp_path / "rebuilt")


@pytest.mark.slow
def test_a_connection_across_a_month_end_and_three_files(tmp_path):
    company = Company(tmp_path / "kept", sources=[{"files": "*", "format": "asterisk"}])
    case = company.case("A").under("x5-pa")
    company.add("trunks", trunk="ixc", carrier="A", end_office="A")
    (company.write().root / "cdrs").mkdir(exist_ok=True)
    # Three rows of two minutes cover 23:59 to 00:04. The first to arrive begins in June.
    for number, start in enumerate(["2024-06-01 00:00:30", "2024-05-31 23:59:00", "2024-06-01 00:02:00"]):
        row = asterisk(12, "SIP/ixc-00000001", f"SIP/desk-0000001{number}", start=start, answer=start, duration=120)
        (company.folder / f"cdrs/{number}.csv").write_text(row)
        company.run()
    assert case.rows("fct_daily_usage", "usage_date, records, seconds") == [("2024-05-31", 1, "300")]
    assert_equals_rebuild(company, tmp_path / "rebuilt")
