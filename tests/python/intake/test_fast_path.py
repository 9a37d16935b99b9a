"""The fast path for large batches gives exactly what the general reader gives."""

from itertools import product
from random import Random

import pytest
from support.intake import Intake, call, log

from tollbook.inputs.sources import Source
from tollbook.intake import batches, fast_path
from tollbook.intake.streaming import Job, load_jobs
from tollbook.sql import connect, parquet_rows, records
from tollbook.store import schema
from tollbook.store.call_files import call_files_at
from tollbook.warehouse.renderer import Models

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
    "charge_number": ["", "2155550199", "+12155550199", "n/a"],
    "in_trunk": ["", "TG 1"],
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
SIDES = ("calling", "called", "charge")
FIRST = {column: texts[0] for column, texts in USUAL.items()}
IN_CHICAGO = Source(timezone="America/Chicago")


def loaded(paths, source, folder):
    """Gives how many calls took the fast path, and all that was stored."""
    folder.mkdir()
    jobs = [Job(load_id, *call_files_at(path, path.name), source) for load_id, path in enumerate(paths, 1)]
    outcome = load_jobs(jobs, folder, folder)
    with connect() as connection:
        numbers = ", ".join(f"{{{{ cleaned('{side}_number') }}}} as {side}_number" for side in SIDES)
        calls = parquet_rows(sorted(folder.glob("calls/*")), schema.CALLS)
        as_billed = Models(connection).render(f"select * replace ({numbers}) from calls")
        rows = records(connection, f"with calls as ({calls}) {as_billed} order by load_id, line")
        rejects = records(connection, parquet_rows(sorted(folder.glob("set_aside/*")), schema.REJECTED))
    digits = [[row.pop(f"{side}_number_digits") for side in SIDES] for row in rows]
    files = outcome.loaded.data_files
    days, timezones = {day for file in files for day in file.days}, {zone for file in files for zone in file.timezones}
    stored = rows, rejects, days, timezones, outcome.loaded.records_read, set(outcome.loaded.rejections)
    return sum(map(any, digits)), stored


@pytest.fixture
def read_both_ways(tmp_path, monkeypatch):
    """Fails if they differ. Gives how many calls took the fast path."""

    def read(*texts, source=IN_CHICAGO):
        folder = tmp_path / str(len(list(tmp_path.iterdir())))
        folder.mkdir()
        paths = [folder / f"{number}.csv" for number in range(len(texts))]
        for path, text in zip(paths, texts, strict=True):
            path.write_bytes(text.encode())
        monkeypatch.setattr(batches, "FAST_PATH_FROM_ROWS", 10**9)
        none, general = loaded(paths, source, folder / "general")
        monkeypatch.setattr(batches, "FAST_PATH_FROM_ROWS", 1)
        count, fast = loaded(paths, source, folder / "plain")
        assert (none, fast) == (0, general)
        assert general[0], "no call was loaded"
        return count

    return read


def as_file(rows, delimiter=",", quote=""):
    lines = [rows[0], *(row.values() for row in rows)]
    return "".join(delimiter.join(f"{quote}{cell}{quote}" for cell in cells) + "\n" for cells in lines)


def usual_rows(count, seed=0):
    random = Random(seed)
    return [{column: random.choice(texts) for column, texts in USUAL.items()} for _ in range(count)]


def slips(text, characters, replaced=(0, 1)):
    changes = product(range(len(text) + 1), characters, replaced)
    return [text[:place] + character + text[place + length :] for place, character, length in changes]


@pytest.mark.parametrize("has_quotes", [False, True])
@pytest.mark.parametrize("source", [IN_CHICAGO, Source()], ids=["a time zone", "none"])
def test_the_fast_path_changes_no_record(source, has_quotes, read_both_ways):
    rows = usual_rows(2000)
    odd = [(column, text) for column, texts in ODD.items() for text in texts if has_quotes or '"' not in text]
    for row, (column, text) in zip(Random(1).sample(rows[1000:], len(odd)), odd, strict=True):
        row[column] = text
    assert read_both_ways(as_file(rows), source=source) > 800


@pytest.mark.parametrize("characters", [" .:+-_eExTZ/0\v", " '=#", "é\u00a0\t٣"])
def test_the_fast_path_agrees_on_every_slip_of_one_character(characters, read_both_ways):
    rows = [FIRST | {column: slip} for column in USUAL for text in USUAL[column] for slip in slips(text, characters)]
    assert read_both_ways(as_file([*[FIRST] * 1000, *rows, FIRST])) > 1000


@pytest.mark.parametrize("usual", ["2024-05-01 10:00:00", "2024-05-01T10:00:00Z"])
def test_times_of_one_length_are_read_alike(usual, read_both_ways, monkeypatch):
    """They are cast with no pattern, a group at a time. Each slip has a group to itself, so none hides another."""
    monkeypatch.setattr(fast_path, "ROWS_A_GROUP", 1)
    monkeypatch.setattr(fast_path, "SAMPLE_ROWS", 10)
    monkeypatch.setattr(fast_path, "LEAST_TYPED_ROWS", 8)
    others = ["2024-05-01T10:00+05", "2024-05-01T10+05:30", "2024-05-01T10:00:60", "2024-05-01 10:00:00."]
    times = [usual] * 10 + slips(usual, " .:+-TZz69", replaced=[1]) + others + [usual]
    assert read_both_ways(as_file([FIRST | {"started_at": time} for time in times])) > 20


def test_month_ends_fractions_and_rounding_are_read_alike(read_both_ways):
    ends = product((1979, 1980, 2000, 2023, 2024, 2099, 2100), range(14), (0, 1, 28, 29, 30, 31, 32))
    times = [f"{year}-{month:02}-{day:02} 23:59:59" for year, month, day in ends]
    times += [f"2024-05-31T23:59:59.{'9' * digits}{zone}" for digits in range(11) for zone in ("", "Z", "+14:00")]
    seconds = ["0.0004", "0.0005", "1.0015", "1.0025", "0.00049999999999999999", "5.", "007", "9" * 10]
    rows = [FIRST | {"started_at": time} for time in times] + [FIRST | {"duration_seconds": text} for text in seconds]
    assert read_both_ways(as_file([*[FIRST] * 1000, *rows])) > 1200


@pytest.mark.parametrize("quote", ["", '"'])
@pytest.mark.parametrize("delimiter", [",", "\t", "|"])
def test_many_files_and_groups_keep_their_line_numbers(delimiter, quote, read_both_ways, monkeypatch):
    monkeypatch.setattr(fast_path, "ROWS_A_GROUP", 700)
    files = [[*usual_rows(600, seed), FIRST | {"direction": "up"}, FIRST] for seed in range(3)]
    assert read_both_ways(*(as_file(rows, delimiter, quote) for rows in files)) > 1200


@pytest.mark.parametrize(
    "line",
    [
        "",
        " ",
        "," * 11,
        "broken",
        "{0},extra",
        "{0},",
        '"{0}',
        '{0}"',
        "{0}\r{0}",
        "{0}\r",
        "\ufeff{0}",
        "{0}\0",
        "{1}",
    ],
)
def test_a_line_of_another_shape_is_read_alike(line, read_both_ways):
    text = as_file([FIRST] * 1100)
    header, usual = text.splitlines()[:2]
    read_both_ways(f"{text}{line.format(usual, header)}\n{usual}\n")


def test_constants_are_read_alike(read_both_ways):
    fixed = {"direction": "terminating", "carrier": "0288"}
    rows = [{column: text for column, text in row.items() if column not in fixed} for row in usual_rows(1100)]
    assert read_both_ways(as_file(rows), source=Source(set=tuple(fixed.items()))) > 800


def test_a_large_file_holds_what_was_written(tmp_path):
    lines = [call(1, duration_seconds="1.0005", started_at="2024-05-02T09:00:00-04:00")] * batches.FAST_PATH_FROM_ROWS
    intake = Intake(tmp_path).put("a.csv", log(*lines, call(direction="up"), 2)).loaded()
    calls = intake.calls("started_at, clock, duration_ms, calling_number_digits")
    assert set(calls[:-1]) == {("2024-05-02 13:00:00", "UTC", 1001, 4125550101)}
    assert calls[-1] == ("2024-05-02 09:02:00", None, 20_000, 4125550101)
    assert intake.rejects() == [(len(lines) + 2, "rejected")]
