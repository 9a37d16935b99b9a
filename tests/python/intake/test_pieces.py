"""A large plain file is cut into pieces, and gives what it would give whole."""

from functools import partial

import pytest
from support.intake import HEADER, Intake, call, log

from tollbook.intake import streaming

ROWS = [call(number) for number in range(1, 1201)]
REVERSED = [",".join(line.split(",")[::-1]) for line in (HEADER, *ROWS[600:])]
FILES = {
    "clean": (log(*ROWS), True),
    "bad rows": (log(*(row if number % 97 else '"broken' for number, row in enumerate(ROWS, 1))), True),
    "windows": (log(*ROWS).replace("\n", "\r\n"), True),
    "unfinished": (log(*ROWS)[:-30], True),
    "line breaks in quotes": (log(*(call(n, call_id=f'"c\n{n}"') if n % 70 == 0 else n for n in range(1, 1201))), True),
    "the header again": (log(*ROWS[:600], HEADER, *ROWS[600:]), True),
    "another header": (log(*ROWS[:600], *REVERSED), False),
    "a lone return": (log(*ROWS).replace("c500\n", "c500\r"), False),
}


@pytest.mark.parametrize("name", FILES)
def test_pieces_give_what_the_whole_file_gives(tmp_path, monkeypatch, name):
    content, stays_cut = FILES[name]
    whole, cut = (Intake(tmp_path / way).put("a.csv", content) for way in ("whole", "cut"))
    whole.loaded()
    monkeypatch.setattr(streaming, "LEAST_TASK_BYTES", 10_000)
    tasks = []

    def spread(function, items):
        tasks.append(len(items))
        return map(function, items)

    assert cut.load(partial(streaming.load_jobs, spread=spread)) == []
    assert max(tasks) > 4
    assert (sum(file.kind == "calls" for file in cut.manifest.data_files) > 4) == stays_cut
    assert (cut.calls("*"), cut.rejects("*")) == (whole.calls("*"), whole.rejects("*"))
    assert cut.manifest.loads == whole.manifest.loads
    assert len(whole.calls()) > 1180


def test_a_cut_file_in_the_wrong_layout_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(streaming, "LEAST_TASK_BYTES", 10_000)
    intake = Intake(tmp_path).put("a.csv", log(*[call(direction="up")] * 1200))
    (problem,) = intake.load()
    assert "row 2, column direction" in problem
    assert "1,200 of its 1,200 rows cannot be read" in problem
