"""Any bytes give calls, rejected records or a refusal: never a traceback, and never a lost row.

Each example is many files, because a load's cost is mostly that of planning its SQL.
"""

import csv
import gzip
import io
import random
import re
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.intake import (
    HEADER,
    OFFICE,
    Intake,
    as_csv,
    asterisk,
    call,
    emi,
    freeswitch,
    log,
    ribbon,
    workbook,
    zipped,
)
from support.shared_files import REPOSITORY

from tollbook.intake import columns, tasks
from tollbook.intake.samples import Head, sample_records
from tollbook.intake.sources import read_sources
from tollbook.text import decoding

FUZZ_ROUNDS = 30
POSITIONS = {"started_at": 1, "duration_seconds": 2, "calling_number": 4, "called_number": 5}
READERS = {
    "tollbook": ({}, f"{HEADER}\n", lambda number: call(number) + "\n"),
    "by position": ({"columns": POSITIONS, "set": OFFICE}, "", lambda number: call(number) + "\n"),
    "asterisk": ({"format": "asterisk"}, "", asterisk),
    "freeswitch": ({"format": "freeswitch", "set": OFFICE}, "", freeswitch),
    "emi": ({"format": "emi"}, "", lambda number: emi(at_55=f"09{number:02}00")),
    "ribbon": ({"format": "ribbon"}, "", lambda number: ribbon(number=number)),
}
NOISE = [
    b'"',
    b'""',
    b",",
    b";",
    b"\t",
    b"\n",
    b"\r",
    b"\0",
    b"\x01",
    b"\xff",
    b"\xc3",
    b"'",
    b"\\",
    b" ",
    b"-",
    b"9" * 30,
]


def mutated(content, dice, changes):
    content = bytearray(content)
    for _ in range(changes):
        at = dice.randrange(len(content) + 1)
        content[at : at + dice.choice([0, 0, 1, 1, 9])] = dice.choice([*NOISE, b"", dice.randbytes(3)])
    return bytes(content)


def assert_each_file_is_loaded_or_refused(intake, names):
    refused = [re.match(r"cdrs/(\d+)", problem)[1] for problem in intake.load()]
    assert {*refused, *(name.partition("/")[0] for name, _ in intake.loads())} == set(names)
    stored = intake.calls("load_id, line") + intake.rejects("load_id, line")
    assert len(set(stored)) == len(stored) == sum(records for _, records in intake.loads())


@pytest.mark.parametrize("reader", READERS)
def test_damage_to_some_lines_costs_no_other_line(tmp_path, reader):
    source, header, line_of = READERS[reader]
    intake, dice, files = Intake(tmp_path, source), random.Random(reader), {}
    for name in map(str, range(60)):
        lines = [line_of(number).encode() for number in range(1, 10)] + [line_of(int(name)).encode()]
        for position in dice.sample(range(1, 9), 2):
            lines[position] = mutated(lines[position][:-1], dice, dice.randint(1, 3)) + b"\n"
        files[name] = header.encode() + b"".join(lines)
        intake.put(name, files[name])
    assert_each_file_is_loaded_or_refused(intake, files)
    assert len(intake.loads()) > 50
    intact = {line_of(number).encode().strip() for number in range(60)}
    for name, _ in intake.loads():
        calls, rejects = set(intake.calls("line", name)), set(intake.rejects("line", name))
        lines = dict(enumerate(files[name].splitlines(), 1))
        assert {number for number, line in lines.items() if line in intact} <= calls
        unseen = [number for number, line in lines.items() if re.search(rb"\d", line) and number not in calls | rejects]
        assert all(b'"' in lines[number] + lines[number - 1] for number in unseen), (
            "Only a quoted line break joins lines."
        )


@pytest.mark.parametrize("reader", READERS)
def test_any_bytes_are_loaded_or_refused(tmp_path, reader):
    source, header, line_of = READERS[reader]
    intake, dice = Intake(tmp_path, source), random.Random(reader)
    sample = (header + "".join(map(line_of, range(1, 4)))).encode()
    contents = {dice.randbytes(dice.choice([1, 3, 40, 900])) for _ in range(6)}
    contents |= {header.encode() + b"".join(dice.choices(NOISE, k=20)) for _ in range(6)}
    contents |= {mutated(sample, dice, 12) for _ in range(6)}
    for name, content in enumerate(sorted(contents)):
        intake.put(str(name), content)
    assert_each_file_is_loaded_or_refused(intake, map(str, range(len(contents))))


ANY_FIELDS = {"started_at": "start", "duration_seconds": "seconds", "calling_number": "from", "called_number": "to"}
SHAPES = {
    "continuation-rows.csv": {"format": "3cx"},
    "cucm-type-row": {"format": "cucm"},
    "broadworks.csv": {"format": "broadworks"},
    "invite-and-bye.log": {"format": "kamailio_flatstore"},
    "asterisk-three-way.csv": {"format": "asterisk", "fill_down": "started_at"},
    "whole-line-quoted.csv": {},
    "calls.xml": {"format": "xml", "columns": ANY_FIELDS},
    "no-header.csv": {
        "positions": {"start": "1-19", "from": "21-30", "to": "32-41", "seconds": "50-53"},
        "columns": ANY_FIELDS,
    },
}


@pytest.mark.parametrize("name", SHAPES)
def test_any_damage_to_another_shape_gives_records_or_a_refusal(name, monkeypatch):
    monkeypatch.setattr(columns, "FAST_PATH_FROM_CELLS", 1)
    (source,), _ = read_sources([{"files": "*", "set": OFFICE} | SHAPES[name]])
    content, dice, calls = (REPOSITORY / "tests/cases/calls" / name).read_bytes(), random.Random(name), 0
    for _ in range(FUZZ_ROUNDS):
        with suppress(decoding.UnreadableError):
            _, records = sample_records(Head(mutated(content, dice, dice.randint(0, 4))), source)
            assert len({record["line"] for record in records}) == len(records)
            calls += sum(record["duration_ms"] is not None for record in records)
    assert calls > 3


def test_any_damage_to_a_container_is_loaded_or_refused(tmp_path):
    text, dice = log(*range(1, 9)), random.Random(1)
    packed = [gzip.compress(text.encode(), mtime=0), zipped({"a.csv": text}), workbook(csv.reader(io.StringIO(text)))]
    intake = Intake(tmp_path)
    contents = {mutated(content, dice, 1) for content in packed for _ in range(50)}
    contents |= {content[: dice.randrange(1, len(content))] for content in packed for _ in range(10)}
    for name, content in enumerate(sorted(contents)):
        intake.put(str(name), content)
    intake.load()
    assert {records for _, records in intake.loads()} <= {8}
    assert set(intake.calls()) <= set(range(10, 90, 10))


def test_both_parsers_read_a_field_alike(tmp_path):
    dice = random.Random(2)
    ids = ["".join(dice.choices('ab ,;"\\é', k=dice.randint(1, 6))) for _ in range(200)]
    text = as_csv([HEADER.split(","), *([*call().split(",")[:-1], f"x{each}"] for each in ids)])
    for folder, content in (("quick", text), ("careful", text + "broken\n")):
        intake = Intake(tmp_path / folder).put("a.csv", content).loaded()
        assert intake.calls("call_id") == [f"x{each}".strip() for each in ids]


@pytest.mark.parametrize("size", [97, 256, 1001])
def test_where_blocks_and_batches_end_changes_nothing(tmp_path, monkeypatch, size):
    monkeypatch.setattr(decoding, "BLOCK_BYTES", size)
    monkeypatch.setattr("tollbook.intake.blocks.SAMPLE_BYTES", 200)
    monkeypatch.setattr(tasks, "BATCH_BYTES", 1500)
    lines = [call(number, call_id='"é\r\n\r\nb"' if number % 3 else "c") for number in range(1, 31)]
    content = log(*lines[:15], "broken", HEADER, *lines[15:]).encode("utf-16")
    intake = Intake(tmp_path).put("a.csv", content).loaded()
    assert (intake.calls(), intake.rejects("line")) == (list(range(10, 310, 10)), [37])


@given(st.lists(st.text("aé€ ,", max_size=5), min_size=1), st.sampled_from(["\n", "\r\n", "\r"]), st.data())
def test_any_text_decodes_to_its_lines(lines, end, data):
    encoding = data.draw(st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-32", "cp1252"]))
    lines = [line.replace("é€", "é €") for line in lines]
    content = "".join(line + end for line in lines).encode(encoding)
    assert b"".join(decoding.line_blocks(io.BytesIO(content))).decode().split("\n")[:-1] == lines
