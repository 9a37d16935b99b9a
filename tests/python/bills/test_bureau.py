"""The worked case `bureau`, from its unedited files to typed lines."""

import re
import shlex
from decimal import Decimal

import pytest
from support.gate import gate
from support.shared_files import REPOSITORY

from tollbook.problems import condensed

from .desk import BUREAU, Desk

AUGUST, SEPTEMBER, OCTOBER = (f"InvDetail_2026{month}20.csv" for month in ("08", "09", "10"))
ANSWERS = {
    "Tandem Sw Termination": "tandem_termination",
    "Tandem Sw Facility": "tandem_facility",
    "800 DB Query Basic": "toll_free_query",
}


@pytest.fixture
def desk(tmp_path):
    desk = Desk(tmp_path, accounts=None)
    for path in (BUREAU / "billed").iterdir():
        desk.put(path.name, path.read_bytes())
    return desk


@pytest.fixture
def answered(desk):
    assert desk.paste(desk.inspect(AUGUST, "--write")[1])[0] == 0
    return desk


def edit(desk, old, new):
    text = (desk.workspace.billed / AUGUST).read_text()
    assert old in text
    desk.put(AUGUST, text.replace(old, new, 1))


def test_a_run_with_no_source_points_to_inspect(desk):
    assert [f"tollbook inspect billed/{AUGUST} --write" in problem for problem in desk.problems()] == [
        True,
        False,
        False,
    ]


def test_inspect_asks_about_three_elements_and_saves_nothing(desk):
    status, output = desk.inspect(AUGUST, "--write")
    assert (status, desk.sources) == (1, None)
    assert "3 questions to answer" in output
    for theirs, ours in ANSWERS.items():
        assert f"Likely: --value 'element:{theirs}={ours}'" in output


def test_the_answers_give_a_source_that_reads_all_three_months(answered):
    (source,) = answered.sources
    assert (source["files"], source["table"], source["values"]) == ("InvDetail_*.csv", "billed", {"element": ANSWERS})
    assert gate(answered.workspace) == ([], set())
    assert answered.differences() == []
    totals = dict.fromkeys((AUGUST, SEPTEMBER, OCTOBER), 0)
    for line in answered.lines("input_file amount"):
        totals[line.split()[0].removeprefix("billed/")] += Decimal(line.split()[1])
    assert list(map(str, totals.values())) == ["2794.29", "2771.78", "2842.33"]


def test_each_cell_is_typed(answered):
    where = answered.lines("input_file input_row invoice_number account_id bill_date period usage_from usage_thru")
    what = answered.lines("end_office direction jurisdiction element unit quantity miles rate amount")
    assert where[2] == f"billed/{AUGUST} 7 262320701 A0701 2026-08-20 - 2026-07-16 2026-08-15"
    assert what[2] == "ALDROHXADS0 originating interstate tandem_facility - 2380 9 0.00036 7.71"
    assert where[192] == f"billed/{SEPTEMBER} 5 262630701 A0701 2026-09-20 - 2026-07-16 2026-08-15"
    assert what[192] == "ALDROHXADS0 originating intrastate Local Switching - -2199 - 0.0513 -112.81"


def test_next_months_file_needs_nothing_more(answered):
    before = answered.workspace.settings_file.read_text()
    assert "reads it" in answered.saved(OCTOBER)
    assert answered.workspace.settings_file.read_text() == before


def test_the_manual_shows_what_inspect_prints_and_takes(desk):
    page = (REPOSITORY / "docs/how-to/read-a-bill.md").read_text()
    _, shown, command = re.findall(r"```\w+\n(.*?)```", page, re.DOTALL)
    assert shown in desk.inspect(AUGUST, "--write")[1]
    assert desk.command([*shlex.split(command.replace("\\\n", ""))[1:], "-w", str(desk.workspace.root)])[0] == 0


def test_a_source_written_by_hand_names_only_what_it_must(desk):
    desk.workspace.settings_file.write_text(
        "company: A\nsources:\n  - files: '*.csv'\n    table: billed\n    columns: {carrier: CIC, quantity: MOU}\n"
    )
    assert desk.lines("account_id direction element miles amount")[2] == "A0701 originating Tandem Sw Facility 9 7.71"
    assert desk.lines("unit")[14] == "toll_free_query"


def test_a_missing_line_is_one_difference_at_its_subtotal(answered):
    edit(answered, '0701,262320701,08/20/2026,ALDROHXADS0,07/16/2026,08/15/2026,INTER,O,Local Switching,"2,380",', "#")
    edit(answered, "#,0.022400,$53.31\n", "")
    assert answered.differences() == [(20, 15, "259.10", "205.79")]
    assert "Row 20 states $259.10, but the sum of its 15 lines is $205.79" in answered.saved(AUGUST)


def test_a_wrong_subtotal_and_a_wrong_total_are_each_a_difference(answered):
    edit(answered, "$265.74", "$256.74")
    assert answered.differences() == [(38, 16, "256.74", "265.74")]
    edit(answered, "$2,794.29", "$2,894.29")
    assert answered.differences()[1:] == [(210, 192, "2894.29", "2794.29")]


@pytest.mark.parametrize(
    ("old", "new", "problem"),
    [
        ("$53.31", "", "row 5, column amount: It is blank"),
        ("$53.31", "#REF!", "row 5, column amount: '#REF!' is a spreadsheet's error"),
        ('"2,380",,0.022400,$53.31', "2,380,,0.022400,$53.31", "row 5: It has more cells than the header"),
        (',Local Switching,"2,380",,0.022400,$53.31', "", "row 5, column amount: It is blank"),
        ("08/15/2026", "15/08/2026", "row 5, column usage_thru: '15/08/2026' has the day first"),
        ("Rate,Amount", "Rate,Montant", "'Amount', which its source names, is not in the file"),
    ],
)
def test_a_damaged_line_is_named(answered, old, new, problem):
    edit(answered, old, new)
    (found,) = answered.problems()
    assert problem in found
    assert answered.inspect(AUGUST, "--write")[0] == 1


def test_hundreds_of_errors_with_one_cause_print_as_one(answered):
    for name in (AUGUST, SEPTEMBER):
        answered.put(name, (answered.workspace.billed / name).read_text().replace(",O,", ",X,").replace(",T,", ",Y,"))
    (line,) = condensed(gate(answered.workspace)[0])
    assert line.startswith(f"billed/{AUGUST}, row 5, column direction: 'X' is not known.")
    assert line.endswith("402 rows in 2 files have this error. Other values: 'Y'.")
