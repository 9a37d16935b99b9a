"""The fast path gives exactly what the explaining reader gives."""

from dataclasses import replace
from itertools import product
from random import Random

import pytest
from support.intake import Intake, asterisk, call, log

from tollbook.intake import blocks, columns, fast_path
from tollbook.intake.samples import Head, sample_records
from tollbook.intake.sources import read_sources

TIMES = [
    "2024-05-01 10:00:00", "2024-05-01T23:59:59Z", "2024-05-01T10:00:00-05:30", "2024-05-01 10:00:00.5",
    "05/01/2024 01:02:03 PM", "5/1/24 1:02 AM", "01-May-2024 10:00", "Wed, 01 May 2024 10:00:00 +0000",
    "20240501100000.250", "Wed May  1 10:00:00 EDT 2024", "September 30, 2024 12:03 PM", "2024-05-01 10:00:00,123",
]  # fmt: skip
USUAL = {
    "started_at": TIMES,
    "duration_seconds": ["61", "0", "61.5", "12.3456", "2678400", "2:05", "60s"],
    "direction": ["originating", "terminating"],
    "calling_number": [
        "2155550123", "+14125550101", "14125550101", "", "anonymous", "(215) 555-0100", "1-215-555-0100",
        "Desk 2 <2155550100>", "<sip:2155550100@10.0.0.1>;tag=1",
    ],
    "called_number": ["8005550100", "011442079460000", "sip:+12155550100@example.net", "4412", "+442079460000"],
    "carrier": ["0288", "288", "ATT", ""],
    "end_office": ["PHLAPA01DS0"],
    "call_id": ["c1", "", "1427211880.0", "4e5f-11", "a b"],
    "channel": ["SIP/att-0000001a", "Local/1@in-0000002b;2", "DAHDI/i1/2155550100-3a", "IAX2/a-b-123", ""],
    "answer": ["2024-05-01 10:00:05", ""],
}  # fmt: skip
ODD = {
    "started_at": [
        "", "epoch", "2024-02-30 10:00:00", "0024-05-01 10:00:00", "1980-01-01 00:00:00", "2024-05-01 24:00:00",
        "2024-05-01T10:00:60", "05/01/2024 00:02:03 PM", "05/01/2024 13:02:03 PM", "Thu, 01 May 2024 10:00:00 +0000",
        "5/1/69 1:02 AM", "5/1/68 1:02 AM", "NULL",
    ],
    "duration_seconds": ["", "-1", "-0", "+5", "1e3", "0x10", "1_0", "2678400.001", "0.0005", "nan", "9" * 19, "NULL"],
    "calling_number": ["2.1555E+09", "3000000e03", "2155550100.0", "'2155550100", "#REF!", "+4125550101", "021555501"],
    "call_id": ["1.4E+09", "'12", "#N/A", "NULL", "\\N"],
}  # fmt: skip
FIRST = {column: texts[0] for column, texts in USUAL.items()}
MAPPING = {
    "columns": {"in_channel": "channel", "answered": "answer", "answered_at": "answer"},
    "values": {"answered": {"": "no", "*": "yes"}},
}


@pytest.fixture
def read_both_ways(monkeypatch):
    """Fails if they differ. Gives the calls, and how many cells the fast path read."""
    scan, read = blocks.scan, fast_path.Spelling.read

    def read_text(text, **options):
        (source,), problems = read_sources([{"files": "*"} | options])
        assert not problems
        taken = []

        def counted(spelling, cells):
            found = read(spelling, cells)
            taken.append(found.to_series(spelling.key).count())
            return found

        def all_odd(text, delimiter):
            scanned = scan(text, delimiter)
            return replace(scanned, widths=scanned.widths * 0)

        with monkeypatch.context() as patch:
            patch.setattr(fast_path.Spelling, "read", counted)
            patch.setattr(columns, "FAST_PATH_FROM_CELLS", 1)
            _, fast = sample_records(Head(text.encode()), source)
        with monkeypatch.context() as patch:
            patch.setattr(blocks, "scan", all_odd)
            patch.setattr(columns, "FAST_PATH_FROM_CELLS", 10**9)
            _, explained = sample_records(Head(text.encode()), source)
        assert len(fast) == len(explained)
        assert [(one, other) for one, other in zip(fast, explained, strict=True) if one != other][:1] == []
        return [record for record in fast if not record["fault"]], sum(taken)

    return read_text


def as_file(rows, delimiter=",", quote=""):
    def written(cell):
        return f'"{cell}"' if quote or delimiter in cell else cell

    return "".join(delimiter.join(map(written, cells)) + "\n" for cells in [rows[0], *(row.values() for row in rows)])


def slips(text, characters):
    changes = product(range(len(text) + 1), [*characters, ""], (0, 1))
    return [text[:place] + character + text[place + length :] for place, character, length in changes]


@pytest.mark.parametrize("seed", range(12))
def test_any_mix_of_spellings_is_read_alike(seed, read_both_ways):
    dice = Random(seed)
    spellings = {column: dice.sample(texts, min(len(texts), 2)) for column, texts in USUAL.items()}
    rows = [{column: dice.choice(texts) for column, texts in spellings.items()} for _ in range(600)]
    odd = [(column, text) for column, texts in ODD.items() for text in texts]
    for row, (column, text) in zip(dice.sample(rows, len(odd)), odd, strict=True):
        row[column] = text
    zone = {"timezone": "America/Chicago"} if seed % 2 else {}
    calls, taken = read_both_ways(as_file(rows, ",\t|"[seed % 3], '"' * (seed % 4 > 1)), **MAPPING, **zone)
    assert (len(calls) > 550, taken > 1500) == (True, True)


LEARNED = ("started_at", "duration_seconds", "calling_number", "called_number", "call_id", "channel")


@pytest.mark.parametrize(("column", "usual"), [(column, text) for column in LEARNED for text in USUAL[column] if text])
def test_every_slip_of_one_character_is_read_alike(column, usual, read_both_ways):
    """The usual spelling is the commonest, so it is learned and then tried on each slip."""
    texts = slips(usual, " .:+-eZ/0169'<é") + slips(usual, ['""'])
    rows = [FIRST | {column: text} for text in [usual] * len(texts) + texts]
    calls, taken = read_both_ways(as_file(rows, "|", '"' * (len(usual) % 2)), **MAPPING)
    assert min(len(calls), taken) >= len(texts)


@pytest.mark.parametrize("usual", [text for text in TIMES if text != "2024-05-01 10:00:00,123"])
def test_each_spelling_of_a_time_is_learned(usual):
    assert fast_path.time_spelling(usual, None).read(columns.repeated(usual, 2)).to_series().count() == 2


def test_month_ends_fractions_and_rounding_are_read_alike(read_both_ways):
    ends = product((1979, 1980, 2000, 2023, 2024, 2099, 2100), range(14), (0, 1, 28, 29, 30, 31, 32))
    times = [f"{year}-{month:02}-{day:02} 23:59:59" for year, month, day in ends]
    times += [f"2024-05-31T23:59:59.{'9' * digits}{zone}" for digits in range(11) for zone in ("", "Z", "+14:00")] * 9
    seconds = ["0.0004", "0.0005", "1.0015", "1.0025", "0.00049999999999999999", "5.", "007", "9" * 10] * 50
    rows = [FIRST | {"started_at": time} for time in times] + [FIRST | {"duration_seconds": text} for text in seconds]
    assert len(read_both_ways(as_file(rows))[0]) > 700


@pytest.mark.parametrize("unit", ["seconds", "tenths", "milliseconds", "microseconds", "minutes"])
@pytest.mark.parametrize("time_format", ["epoch", "epoch_ms", "epoch_us"])
def test_counts_are_read_alike_in_every_unit(unit, time_format, read_both_ways):
    dice, digits = Random(unit), {"epoch": 0, "epoch_ms": 3, "epoch_us": 6}[time_format]

    def count(most):
        return f"{dice.randrange(most)}{dice.choice(['', '', '.5', '.0005', '.4999995', f'.{dice.randrange(10**6)}'])}"

    rows = [
        FIRST | {"started_at": count(5 * 10 ** (9 + digits)), "duration_seconds": count(10 ** dice.randint(1, 13))}
        for _ in range(400)
    ]
    calls, _ = read_both_ways(as_file(rows), time_format=time_format, duration_unit=unit)
    assert len(calls) > 50


@pytest.mark.parametrize("seed", range(6))
def test_damaged_lines_are_read_alike(seed, read_both_ways):
    dice = Random(seed)
    lines = [asterisk(number) for number in range(500)]
    for number in dice.sample(range(5, 500), 200):
        at = dice.randrange(len(lines[number]))
        lines[number] = (
            lines[number][:at] + dice.choice(['"', '""', ",", "\n", " ", ""]) + lines[number][at + seed % 2 :]
        )
    assert len(read_both_ways("".join(lines), format="asterisk")[0]) > 300


def test_a_large_file_holds_what_was_written(tmp_path):
    lines = [call(1, duration_seconds="1.0005", started_at="2024-05-02T09:00:00-04:00")] * 1000
    intake = Intake(tmp_path).put("a.csv", log(*lines, call(direction="up"), 2)).loaded()
    calls = intake.calls("started_at, clock, duration_ms, calling_number_digits")
    assert set(calls[:-1]) == {("2024-05-02 13:00:00", "UTC", 1001, 4125550101)}
    assert calls[-1] == ("2024-05-02 09:02:00", None, 20_000, 4125550101)
    assert intake.rejects() == [(len(lines) + 2, "rejected")]
