"""The same three calls, saved in many ways, are stored alike."""

import codecs
import datetime as dt
import gzip
import os

import pytest
from support.intake import HEADER, Intake, as_csv, call, log, workbook, zipped

from tollbook.sql import connect, literal

STORED = "started_at, duration_ms, direction, calling_number, called_number, lpad(carrier, 4, '0'), end_office, call_id"
EXPECTED = [
    ("2024-05-02 09:01:00", 1234500, "terminating", "4125550101", "2155550100", "0288", "PHLAPA01DS0", "c1"),
    ("2024-05-13 00:02:00", 20000, "originating", "4125550101", "2155550100", "0288", "PHLAPA01DS0", "cé"),
    ("2024-05-31 12:03:00", 30000, "terminating", "4125550101", "2155550100", "0288", "PHLAPA01DS0", "c3"),
]
NAMES = HEADER.split(",")
ROWS = [[at, f"{ms / 1000:g}", *rest] for at, ms, *rest in EXPECTED]
CLEAN = as_csv([NAMES, *ROWS])
FIRST, SECOND, THIRD = (as_csv([row]) for row in ROWS)


def column(position, *texts, **dialect):
    rows = [[*row[:position], text, *row[position + 1 :]] for row, text in zip(ROWS, texts, strict=True)]
    return as_csv([NAMES, *rows], **dialect)


def with_notes(*notes):
    return as_csv([[*NAMES, "notes"], *([*row, note] for row, note in zip(ROWS, notes, strict=True))])


TYPED_SHEET = [
    ["May's calls"],
    [],
    NAMES,
    *(
        [dt.datetime.fromisoformat(at), ms / 1000, way, int(a), int(b), 288, *rest]
        for at, ms, way, a, b, _, *rest in EXPECTED
    ),
]
FORMS = {
    "clean.csv": CLEAN,
    "byte-order mark.csv": CLEAN.encode("utf-8-sig"),
    "utf-16.csv": CLEAN.encode("utf-16"),
    "utf-16 big, no mark.csv": CLEAN.encode("utf-16-be"),
    "utf-32.csv": CLEAN.encode("utf-32"),
    "windows-1252.csv": CLEAN.encode("cp1252"),
    "tabs.txt": CLEAN.replace(",", "\t"),
    "pipes.txt": CLEAN.replace(",", "|"),
    "semicolons.csv": column(1, "1234,5", "20", "30,000", delimiter=";"),
    "semicolons and grouping.csv": column(1, "1.234,5", "20", "30", delimiter=";"),
    "semicolons and points.csv": column(1, "1234.5", "20.000", "30.000", delimiter=";"),
    "tabs and decimal commas.csv": column(1, "1234,5", "20,000", "30", delimiter="\t"),
    "grouped seconds.csv": column(1, "1,234.50", "20.", "030"),
    "clock durations.csv": column(1, "0:20:34.5", "00:00:20", "0:00:30"),
    "mixed line ends.csv": f"{HEADER}\r\n{FIRST[:-1]}\r{SECOND}{THIRD[:-1]}\r\n",
    "doubled returns.csv": CLEAN.replace("\n", "\r\r\n"),
    "no last line end.csv": CLEAN[:-1],
    "end of file mark.csv": CLEAN + "\x1a",
    "titles.csv": f"Calls, by carrier\nExported,2024-06-01 10:00\n\n{CLEAN}",
    "dates for a title.csv": f"5/1/2024,5/31/2024\n{CLEAN}",
    "separator hint.csv": "sep=;\n" + CLEAN.replace(",", ";"),
    "blank rows.csv": f"\n\n{HEADER}\n\n{FIRST} \n,,,,,,,\n{SECOND},,\n{THIRD}\n\n",
    "joined.csv": f"{HEADER}\n{FIRST}\ufeff{HEADER}\n{SECOND}{HEADER.upper()}\n{THIRD}",
    "joined with titles.csv": f"April\n{HEADER}\n{FIRST}May\n\n{HEADER}\n{SECOND}{THIRD}",
    "joined in another order.csv": f"{HEADER}\n{FIRST}" + as_csv([row[::-1] for row in (NAMES, *ROWS[1:])]),
    "joined with tabs.csv": f"{HEADER}\n{FIRST}" + as_csv([NAMES, *ROWS[1:]], delimiter="\t"),
    "another order.csv": as_csv([row[::-1] for row in (NAMES, *ROWS)]),
    "spaced headings.csv": CLEAN.replace(HEADER, " " + HEADER.replace("_", " ").title().replace(",", " , ")),
    "run-together headings.csv": CLEAN.replace(HEADER, HEADER.replace("_", "").upper()),
    "wrapped heading.csv": CLEAN.replace("duration_seconds", '"Duration\n(seconds)"'),
    "extra column.csv": with_notes("", 'said "hi", left', "duration disputed"),
    "line breaks in quotes.csv": with_notes("one\ntwo", "", 'one,\r\n\n"two"\nthree'),
    "line break and no last line end.csv": with_notes("", "", "one\ntwo")[:-1],
    "trailing commas.csv": CLEAN.replace("\n", ",,\n"),
    "trailing comma in the header.csv": CLEAN.replace("\n", ",\n", 1),
    "all quoted.csv": as_csv([NAMES, *ROWS], quoting=1),
    "padded quotes.csv": as_csv([NAMES, *ROWS], quoting=1).replace(",", ",  "),
    "padded.csv": CLEAN.replace(",", "\t ,\xa0"),
    "letters for directions.csv": column(2, "T", "o", "t"),
    "short directions.csv": column(2, "Term", "ORIG", "term"),
    "us dates.csv": column(0, "5/2/2024 9:01 AM", "05/13/24 12:02:00 am", "5/31/2024, 12:03:00\u202fPM"),
    "named months.csv": column(0, "02-May-24 09:01", "May 13, 2024 12:02 AM", "31 May 2024 12:03:00"),
    "other dates.csv": column(0, "2024/5/2 9:01", "20240513000200.000", "05-31-2024 12:03"),
    "lost zeros.csv": column(5, "288", "288.0", '="0288"'),
    "floats for numbers.csv": column(3, "4125550101.0", "'4125550101", "4125550101"),
    "packed.csv.gz": gzip.compress(CLEAN.encode()),
    "packed under a plain name.csv": gzip.compress(CLEAN.encode("utf-16")),
    "book.xlsx": workbook(TYPED_SHEET),
    "notes first.xlsx": workbook([["Read me"], ["carrier", "the code"]], TYPED_SHEET),
    "book.xlsx.gz": gzip.compress(workbook([NAMES, *ROWS])),
    "it's [May] {1} *\"?%.csv": CLEAN + "\n\n\n",
}
MEMBERS = {
    "a.csv": CLEAN + "\n",
    "deep/b.csv.gz": gzip.compress(CLEAN.encode() + b"\n\n"),
    "c.xlsx": workbook([[], NAMES, *ROWS]),
}


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    intake = Intake(tmp_path_factory.mktemp("it's [a] workspace"))
    for name, content in FORMS.items():
        intake.put(name, content)
    parquet = intake.put("clean.csv", CLEAN).workspace.cdrs / "typed.parquet"
    rows = ", ".join(f"(timestamp '{at}', {seconds}, {', '.join(map(literal, rest))})" for at, seconds, *rest in ROWS)
    with connect() as connection:
        connection.execute(f"copy (from (values {rows}) as calls({HEADER})) to {literal(parquet)}")
        connection.execute(
            f"copy (select *, 1 from (values {rows}) as calls({HEADER})) to {literal(f'{parquet}2')} (format parquet)"
        )
    second = parquet.with_name("typed.parquet2")
    clutter = {"__MACOSX/._a.csv": b"\0\5\26\7", "d.parquet": second.read_bytes()}
    second.unlink()
    intake.put("all.zip", zipped(MEMBERS | clutter))
    intake.put(os.fsdecode(b"caf\xe9.csv"), CLEAN + "\n" * 4)
    intake.problems = intake.load()
    return intake


@pytest.mark.parametrize(
    "name", [*FORMS, "typed.parquet", *(f"all.zip/{name}" for name in (*MEMBERS, "d.parquet")), "café.csv"]
)
def test_a_file_as_saved_gives_the_clean_files_calls(saved, name):
    assert [problem for problem in saved.problems if name in problem] == []
    assert saved.calls(STORED, name) == EXPECTED
    assert dict(saved.loads())[name] == 3


def test_lines_keep_their_numbers(saved):
    assert saved.calls("line", "blank rows.csv") == [5, 8, 10]
    assert saved.calls("line", "joined with titles.csv") == [3, 7, 8]
    assert saved.calls("line", "line breaks in quotes.csv") == [2, 4, 5]
    assert saved.calls("line", "book.xlsx") == [4, 5, 6]


def test_files_with_no_records_are_no_fault(tmp_path):
    intake = Intake(tmp_path).put("empty.csv", "").put("header.csv", HEADER).put("mark.csv", codecs.BOM_UTF8)
    intake.put("commas.csv", ",,,\n").put("empty.zip", zipped({}))
    for clutter in ("~$book.xlsx", ".~lock.calls.csv#", "Thumbs.db", ".git/config"):
        intake.put(clutter, "clutter")
    (intake.workspace.cdrs / "loop").symlink_to(intake.workspace.cdrs)
    assert intake.loaded().loads() == [("commas.csv", 0), ("header.csv", 0), ("mark.csv", 0)]


REFUSED = {
    "day first.csv": (
        log(1, 2, call(3, started_at="13/05/2024 09:00")),
        "row 4, column started_at: The date has the day first",
    ),
    "exponent.csv": (
        log(1, 2, call(3, called_number="2.16E+09")),
        "row 4, column called_number: A spreadsheet has turned",
    ),
    "exponent id.csv": (log(1, 2, call(3, call_id="1.71464E+12")), "column call_id: A spreadsheet has turned"),
    "either way.csv": (log(1, call(2, duration_seconds="1.234")).replace(",", ";"), "decimal_mark: point"),
    "formula.xlsx": (workbook([NAMES, [*ROWS[0][:3], "=A1", *ROWS[0][4:]]]), "a formula with no saved value"),
    "two sheets.xlsx": (workbook([NAMES, *ROWS], [NAMES, *ROWS]), "each look like the table"),
    "header below.csv": (f"{call(1)}\n{log(2)}", "row 1: It is a record above the header"),
    "second header short.csv": (
        log(1, HEADER.replace(",carrier", "")),
        "row 3: Another header begins here. It has no carrier",
    ),
    "twice.csv": (log(header=f"{HEADER},Carrier"), "Column carrier is there twice"),
    "misspelled.csv": (log(header=f"{HEADER},tollfree_querry"), "looks like toll_free_query"),
    "no header.csv": (f"{call(1)}\n", "It has no header with our columns"),
    "mostly wrong.csv": (log(1, call(2, direction="up"), call(3, direction="up")), "2 of its 3 rows cannot be read"),
    "epoch.csv": (log(call(started_at="1714640400")), "time_format: epoch"),
    "foreign zone.csv": (log(call(started_at="2024-05-02 09:00:00 CEST")), "Give the source a `timezone`"),
    "cut.csv.gz": (gzip.compress(CLEAN.encode())[:-12], "It is cut off or damaged"),
    "cut.zip": (zipped({"a.csv": CLEAN})[:-30], "It is cut off or damaged"),
    "cut.parquet": (b"PAR1\x15\x00", "It is cut off or damaged"),
    "nested.zip": (zipped({"inner.zip": zipped({"a.csv": CLEAN})}), "an archive inside an archive"),
    "old.xls": (b"\xd0\xcf\x11\xe0\xa1\xb1", "Save it as .xlsx"),
    "bill.pdf": (b"%PDF-1.7", "It is a PDF"),
    "calls.tar.gz": (gzip.compress(b"calls.csv".ljust(257, b"\0") + b"ustar"), "It is a tar archive"),
    "picture.png": (bytes(range(256)), "It is not text"),
    "long line.csv": (log(1, "9" * (2**20 + 1), 2), "a line of over 1 MB"),
    "expands.gz": (gzip.compress(log().encode() + b"\n" * 40 * 2**20), "over 200 times its size"),
    "expands.zip": (zipped({"a.csv": b"\n" * 40 * 2**20}), "over 200 times its size"),
    "huge and wrong.csv": (log() + "x,y\n" * 300_000, "None of its first 10,000 rows"),
}


@pytest.fixture(scope="module")
def refused(tmp_path_factory):
    intake = Intake(tmp_path_factory.mktemp("refused")).put("good.csv", log(1))
    for name, (content, _) in REFUSED.items():
        intake.put(name, content)
    intake.problems = intake.load()
    return intake


@pytest.mark.parametrize("name", REFUSED)
def test_a_refused_file_is_told_the_cause(refused, name):
    (problem,) = (problem for problem in refused.problems if problem.startswith(f"cdrs/{name}"))
    assert REFUSED[name][1] in problem
    assert "555" not in problem


def test_a_refused_file_stores_nothing_and_stops_no_other(refused):
    assert (refused.loads(), refused.calls(), refused.rejects()) == ([("good.csv", 1)], [10], [])


def test_a_file_in_another_layout_is_pointed_to_inspect(refused):
    pointed = "\n".join(refused.problems)
    assert "`tollbook inspect 'cdrs/no header.csv'`" in pointed
    assert "`tollbook inspect cdrs/epoch.csv`" in pointed


def test_a_rejected_record_is_kept_with_its_line_text_and_reason(tmp_path):
    broken = [
        (call(started_at="2024-02-30 09:00:00"), "started_at"),
        (call(started_at="2024-05-02"), "started_at"),
        (call(started_at="epoch"), "started_at"),
        (call(started_at="5/2/2024 13:00 PM"), "started_at"),
        (call(duration_seconds="0x10"), "duration_seconds"),
        (call(duration_seconds="1:75"), "duration_seconds"),
        (call(duration_seconds="-1"), "duration_seconds"),
        (call(duration_seconds="2678400.001"), "duration_seconds"),
        (call(direction=""), "direction"),
        (call(call_id='"c1'), None),
        (call(call_id="c,1"), None),
        ("2024-05-02 09:00:00,60", None),
    ]
    good = [*range(1, 13), call(duration_seconds="2678400")]
    intake = Intake(tmp_path).put("a.csv", log(*(line for line, _ in broken), *good)).loaded()
    assert intake.rejects("line, record_text, column_name") == [(n, *each) for n, each in enumerate(broken, 2)]
    assert intake.calls() == [*range(10, 130, 10), 2678400]


def test_two_stray_quotes_do_not_swallow_the_rows_between_them(tmp_path):
    lines = [call(1, carrier='"0288'), 2, call(3, carrier='0288"'), 4]
    intake = Intake(tmp_path).put("a.csv", log(*lines)).loaded()
    assert (intake.calls(), intake.rejects()) == ([20, 30, 40], [(2, "rejected")])


def test_a_time_with_an_offset_or_a_us_zone_is_stored_in_utc(tmp_path):
    times = ["2024-05-02T09:00:00-04:00", "2024-05-02 09:00:00 EDT", "5/2/2024 6:00 AM PDT", "2024-05-02 13:00:00Z"]
    times += [
        "2024-05-02 18:30:00 +0530",
        "2024-05-02 08:00:00 GMT-05:00",
        "2024-05-02 13:00:00+00",
        "2024-05-02 05:00 AKDT",
    ]
    intake = Intake(tmp_path).put("a.csv", log(*(call(started_at=time) for time in times))).loaded()
    assert intake.calls("started_at, clock") == [("2024-05-02 13:00:00", "UTC")] * len(times)
