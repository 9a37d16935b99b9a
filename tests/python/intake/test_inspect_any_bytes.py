"""A damaged file gets a source, a question or a refusal from `inspect`, and never stops a run's tests of its source."""

import random
import re

import pytest
from support.inspecting import ROUTING, Switchroom
from support.shared_files import REPOSITORY

ODD_CELLS = (
    "",
    "0",
    "-1",
    "NULL",
    "1e9",
    "9" * 30,
    "00:00",
    "24:00:00",
    "31/31/2026",
    "0001-01-01 00:00:00",
    "a=b",
    "é",
    '"',
    "a|b",
    "*",
)


def damaged(text, chance):
    pieces = re.split("([,|\n])", text)
    for _ in range(chance.randint(1, 4)):
        pieces[chance.randrange(len(pieces))] = chance.choice([*ODD_CELLS, *pieces])
    return "".join(pieces)


@pytest.mark.slow
def test_damaged_files_give_no_traceback(tmp_path):
    chance, paths = random.Random(15), sorted((REPOSITORY / "tests/cases/calls").iterdir())
    for number in range(3 * len(paths)):
        text = paths[number % len(paths)].read_text()
        room = Switchroom(tmp_path / str(number)).put("a.csv", damaged(text, chance))
        if room.inspect("a.csv", "--write", *ROUTING)[0] == 0:
            assert room.load() == []
            assert [load.doubts for load in room.manifest.loads] in ([], [[]])
            room.put("a2.csv", damaged(text, chance)).load()
