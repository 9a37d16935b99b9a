"""The ledger's files, without dbt: kills, damage and versions."""

import datetime as dt
import json
import os
import shutil
from pathlib import Path

import pytest

from tollbook.closing.order import check_order
from tollbook.problems import RefusalError
from tollbook.sql import connect, parquet_rows
from tollbook.store.ledger import Ledger
from tollbook.store.ledger_schema import TABLES

MAY, JUNE, JULY = (dt.date(2024, month, 1) for month in (5, 6, 7))


def close(store, *periods):
    """One row in each table of each period."""
    store.mkdir(exist_ok=True)
    ledger = Ledger.open(store)
    with connect() as connection:
        for period in periods:
            rows = {table: parquet_rows([], columns).removesuffix("where false") for table, columns in TABLES.items()}
            ledger.stage(connection, period, rows, {"bill_date": period + dt.timedelta(40)})
    ledger.commit()


def row_counts(store):
    ledger = Ledger.open(store)
    with connect() as connection:
        return {len(connection.execute(ledger.rows(table)).fetchall()) for table in TABLES}


@pytest.mark.parametrize(("closed", "closing"), [([], [MAY]), ([MAY], [JUNE, JULY])])
def test_a_close_killed_at_any_write_is_wholly_there_or_wholly_absent(closed, closing, tmp_path, monkeypatch):
    store, kills = tmp_path / "store", []
    close(store, *closed)

    def copying_first(write):
        def step(*arguments):
            kills.append(Path(shutil.copytree(store, tmp_path / f"killed-{len(kills)}")))
            return write(*arguments)

        return step

    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", copying_first(os.fsync))
        patch.setattr(Path, "replace", copying_first(Path.replace))
        close(store, *closing)

    outcomes = [row_counts(killed) for killed in kills]
    absent, there = {len(closed)}, {len(closed + closing)}
    assert outcomes == [absent] * outcomes.count(absent) + [there] * outcomes.count(there)
    assert outcomes[0] == absent
    assert outcomes[-1] == there
    states = list(zip(kills, outcomes, strict=True))
    for killed, outcome in states[:-6:8] + states[-6:]:
        close(killed, *(closing if outcome == absent else []))
        assert Ledger.open(killed).fingerprint == Ledger.open(store).fingerprint
        assert (killed / "last-close.txt").read_text() == (store / "last-close.txt").read_text()


def test_the_next_run_clears_away_a_killed_close(tmp_path):
    close(tmp_path, MAY)
    shutil.copytree(tmp_path / "ledger/2024-05", tmp_path / "ledger/2024-06")
    close(tmp_path)
    assert sorted(path.name for path in (tmp_path / "ledger").iterdir()) == ["2024-05", "index.json"]


def flip_a_byte(path):
    content = bytearray(path.read_bytes())
    content[len(content) // 2] ^= 0xFF
    path.write_bytes(content)


def without(period):
    def edit(path):
        index = json.loads(path.read_text())
        del index["periods"][period]
        path.write_text(json.dumps(index))

    return edit


@pytest.mark.parametrize(
    ("name", "damage", "named"),
    [
        ("ledger/2024-05/invoices.parquet", flip_a_byte, "ledger/2024-05/invoices.parquet: It has changed"),
        ("ledger/2024-06/payments.parquet", Path.unlink, "ledger/2024-06/payments.parquet: It is missing"),
        ("ledger/2024-05/close.json", flip_a_byte, "ledger/2024-05/close.json: It has changed"),
        ("ledger/2024-06", shutil.rmtree, "ledger/2024-06/close.json: It is missing"),
        ("ledger/index.json", Path.unlink, "ledger/index.json: It is missing"),
        ("ledger/index.json", flip_a_byte, "ledger/index.json: It is damaged"),
        ("ledger/index.json", without("2024-05"), "ledger/index.json: It has changed at or before 2024-06"),
        ("ledger/index.json", without("2024-06"), "ledger: It lacks the close"),
        ("ledger", shutil.rmtree, "ledger: It lacks the close"),
    ],
)
def test_a_changed_or_missing_frozen_file_is_refused(name, damage, named, tmp_path):
    close(tmp_path, MAY, JUNE)
    damage(tmp_path / name)
    with pytest.raises(RefusalError, match=f"store/{named}.*Restore store/"):
        Ledger.open(tmp_path)


def test_a_ledger_from_a_newer_version_is_refused(tmp_path):
    close(tmp_path, MAY)
    (tmp_path / "ledger/index.json").write_text('{"format_version": 2}')
    with pytest.raises(RefusalError, match="Upgrade Tollbook"):
        Ledger.open(tmp_path)


@pytest.mark.parametrize(
    ("closed", "first_period", "period", "bill_date", "as_of", "refusal"),
    [
        ([], None, MAY, "06-01", "05-31", "May 2024 has not ended by 2024-05-31"),
        ([], None, MAY, "05-31", "06-05", "--bill-date of 2024-06-01 or later"),
        ([], None, MAY, "07-03", "06-01", "more than 31 days after"),
        ([], MAY, JUNE, "07-01", "07-01", "tollbook close 2024-05"),
        ([], JUNE, MAY, "07-01", "07-01", "audit only"),
        ([JUNE], None, MAY, "08-01", "08-01", "audit only"),
        ([MAY], None, JULY, "08-01", "08-01", "tollbook close 2024-06"),
        ([MAY], None, JUNE, "07-01", "07-01", None),
        ([], None, MAY, "07-02", "06-01", None),
    ],
)
def test_periods_close_in_order_once_they_end(closed, first_period, period, bill_date, as_of, refusal, tmp_path):
    close(tmp_path, *closed)
    bill_date, as_of = (dt.date.fromisoformat(f"2024-{day}") for day in (bill_date, as_of))
    try:
        check_order({period: bill_date}, Ledger.open(tmp_path), first_period, as_of)
    except RefusalError as error:
        outcome = error.headline
    else:
        outcome = None
    assert refusal in outcome if refusal else outcome is None


def test_a_bill_is_not_dated_before_the_one_before_it(tmp_path):
    with pytest.raises(RefusalError, match="dated 2024-07-05"):
        check_order({MAY: dt.date(2024, 7, 5), JUNE: dt.date(2024, 7, 4)}, Ledger(tmp_path), None, dt.date(2024, 8, 1))
