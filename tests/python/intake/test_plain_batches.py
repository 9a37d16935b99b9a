"""The short cut for large batches gives exactly what the general reader gives."""

from random import Random

import pytest

from tollbook.intake import batches
from tollbook.intake.call_files import call_files_at
from tollbook.intake.sources import Source
from tollbook.intake.streaming import Job, load_jobs
from tollbook.sql import connect, parquet_rows, records
from tollbook.store import schema
from tollbook.warehouse.direct import Models

USUAL = {
    "started_at": [
        "2024-05-01 10:00:00",
        "2024-05-01T23:59:59Z",
        "2024-05-01T10:00:00-05:30",
        "2024-05-01 10:00:00.5",
    ],
    "duration_seconds": ["0", "61.5", "12.3456", "2678400"],
    "direction": ["originating", "terminating"],
    "calling_number": ["2155550123", "2155550100", "+14125550101", "14125550101", "", "anonymous", "(215) 555-0100"],
    "called_number": ["8005550100", "011442079460000", "sip:+12155550100@example.net", "4412"],
    "carrier": ["0288", "288", "ATT", ""],
    "end_office": ["PHLAPA01DS0", "phl"],
    "route": ["", "direct", "transit"],
    "call_id": ["", "c1", "1427211880.0", "4e5f-11"],
    "toll_free_query": ["", "no", "Y"],
}
ODD = {
    "started_at": [
        "", "epoch", "2024-02-30 10:00:00", "2024-05-01 10:00:0Z", "2024-05-01 10:00:0 ", "2024-05-01x10:00:00",
        "0024-05-01 10:00:00", "1980-01-01 00:00:00", "5/1/24 1:02 PM", "2024-05-01T10:00:00+15:00",
        " 2024-05-01 10:00:00", "2024-05-01 10:00:00 EDT", "2024-05-01 1 :00:00", "2024-05-01 24:00:00",
    ],
    "duration_seconds": ["", "-1", "1e3", "0x10", "1_0", " 5", ".5", "2678400.001", "0:01:30", '"1,234.5"', "nan"],
    "direction": ["", "O", "Originating", "sideways", " terminating"],
    "calling_number": [
        "2.1555E+09", "3000000e03", "0x77359400", "2_155_5501", "215555010.", "21555501.0", "2155550100.0",
        " 215555010", "215555010 ", "'2155550100", '="2155550100"', "#REF!", "1155550100", "-215555010", "2",
        "0x7FFFFFFF", "21555501e2", "2.155555e9", "+141255501e2", "+1.412555e10", "+1412555010.", "+1412_555011",
        "+11125550101", "+10125550101", "+24125550101", "+4125550101", "02155550123",
    ],
    "carrier": [" 288", "288 ", "288.0", "'0288", '="0288"', ' "288"'],
    "route": ["Direct", "bus", " "],
    "call_id": ["1.4E+09", "c1 ", " c1", "'12", "#N/A"],
    "toll_free_query": ["maybe", " no"],
}  # fmt: skip


def loaded(path, folder):
    folder.mkdir()
    outcome = load_jobs([Job(1, *call_files_at(path, path.name), Source(timezone="America/Chicago"))], folder, folder)
    with connect() as connection:
        numbers = ", ".join(f"{{{{ cleaned('{side}_number') }}}} as {side}_number" for side in ("calling", "called"))
        calls = parquet_rows(sorted(folder.glob("calls/*")), schema.CALLS)
        as_billed = Models(connection).render(f"select * replace ({numbers}) from calls")
        rows = records(connection, f"with calls as ({calls}) {as_billed} order by line")
        set_aside = records(connection, parquet_rows(sorted(folder.glob("set_aside/*")), schema.SET_ASIDE))
    as_integers = sum(row.pop("calling_number_digits") is not None for row in rows)
    for row in rows:
        del row["called_number_digits"]
    return as_integers, (rows, set_aside, outcome.loaded.records_read, set(outcome.loaded.rejections))


@pytest.mark.parametrize("seed", range(3))
def test_the_short_cut_changes_no_record(seed, tmp_path, monkeypatch):
    random = Random(seed)
    rows = [{column: random.choice(texts) for column, texts in USUAL.items()} for _ in range(2000)]
    odd = [(column, text) for column, texts in ODD.items() for text in texts]
    for row, (column, text) in zip(random.sample(rows[1000:], len(odd)), odd, strict=True):
        row[column] = text
    assert_read_alike(rows, tmp_path, monkeypatch)


@pytest.mark.parametrize("characters", [" .:+-_eExTZ/0\v", " '=#"])
def test_the_short_cut_agrees_on_every_slip_of_one_character(characters, tmp_path, monkeypatch):
    usual = {column: texts[0] for column, texts in USUAL.items()}
    slips = [
        usual | {column: text[:place] + character + text[place + replaced :]}
        for column, texts in USUAL.items()
        for text in texts
        for place in range(len(text) + 1)
        for character in characters
        for replaced in (0, 1)
    ]
    assert_read_alike([*[usual] * 1000, *slips, usual], tmp_path, monkeypatch)


def assert_read_alike(rows, tmp_path, monkeypatch):
    path = tmp_path / "calls.csv"
    path.write_text("".join(",".join(cells) + "\n" for cells in [USUAL, *(row.values() for row in rows)]))

    none, general = loaded(path, tmp_path / "general")
    monkeypatch.setattr(batches, "PLAIN_FROM_ROWS", 1)
    many, plain = loaded(path, tmp_path / "plain")
    assert (none, many > 800) == (0, True)
    assert plain == general
