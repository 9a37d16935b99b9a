"""What `inspect` asks about a bill, and how it saves the source."""

import os
import subprocess
import sys
import textwrap

import pytest

from tollbook.intake.patterns import pattern_for

LINE = {
    "Invoice": "7", "CIC": "701", "Period": "2026-08", "CLLI": "ALDROHXADS0", "Juris": "INTER", "O/T": "O",
    "Element": "Local Switching", "MOU": "1000", "Rate": "0.0224", "Amount": "22.40",
}  # fmt: skip


def bill(changes=(), lines=3):
    """A change to None removes the column."""
    cells = {heading: cell for heading, cell in (LINE | dict(changes)).items() if cell is not None}
    return ",".join(cells) + f"\n{','.join(cells.values())}" * lines + "\n"


@pytest.mark.parametrize(
    ("changes", "flag", "answers", "columns", "expected"),
    [
        (
            {"Juris": "IS"},
            "--value jurisdiction:IS=",
            ["--value", "jurisdiction:IS=intrastate"],
            "jurisdiction",
            "intrastate",
        ),
        ({"O/T": None}, "--column direction=", ["--set", "direction=T"], "direction", "terminating"),
        ({"O/T": ""}, "--fill-down direction", ["--value", "direction:=originating"], "direction", "originating"),
        ({"CIC": None}, "--set account_id=ACCOUNT", ["--set", "account_id=a0702"], "account_id", "A0702"),
        ({"CIC": "BFLD"}, "--value carrier:BFLD=", ["--value", "carrier:BFLD=A0701"], "account_id", "A0701"),
        (
            {"CLLI": "ALDER"},
            "--value end_office:ALDER=",
            ["--value", "end_office:alder=ALDROHXADS0"],
            "end_office",
            "ALDROHXADS0",
        ),
        ({"Invoice": None}, "'invoice_number=(file name)'", None, "invoice_number", "b17"),
        (
            {"Period": "08/15/2026"},
            "--column usage_thru=Period",
            None,
            "usage_from usage_thru",
            "2026-07-16 2026-08-15",
        ),
        (
            {"Period": "08/15/2026"},
            "'period=Period'",
            ["--column", "period=Period"],
            "period period_day",
            "2026-08-01 2026-08-15",
        ),
        ({"Rate": "2.24"}, "--scale rate=1/100", None, "rate", "0.0224"),
        ({"Rate": "0.5"}, "--column rate=Rate", None, "rate", "0.5"),
        ({"Tax Amount": "1.34"}, "--skip 'Tax Amount'", None, "amount", "22.4"),
        ({"Element": "Port", "Rate": "0.5", "Amount": "500"}, "element:Port=not_in_tariff", None, "element", "Port"),
        ({"Element": "LS"}, "element:LS=local_switching", None, "element element_name", "local_switching LS"),
        ({"Element": "LS"}, "element:LS=", ["--value", "element:ls=Local-Switching"], "element", "Local-Switching"),
    ],
)
def test_a_doubt_is_a_question_that_a_flag_answers(desk, changes, flag, answers, columns, expected):
    status, output = desk.put("b17.csv", bill(changes)).inspect("b17.csv", "--write")
    assert (status, desk.sources) == (1, None)
    assert flag in output
    status, output = desk.inspect("b17.csv", "--write", *answers) if answers else desk.paste(output)
    assert status == 0, output
    assert desk.lines(columns) == [expected] * 3


def test_an_answer_that_names_no_element_is_asked_again(desk):
    status, output = desk.put("b.csv", bill({"Element": "LS"})).inspect(
        "b.csv", "--write", "--value", "element:LS=swich"
    )
    assert (status, "Which of the tariff's elements is 'LS'?" in output) == (1, True)


def test_of_two_quantities_the_one_that_gives_the_amount_is_taken(desk):
    desk.put("b.csv", bill({"MOU": "2500", "Factored MOU": "1000"})).saved("b.csv")
    assert desk.lines("quantity") == ["1000"] * 3


def test_columns_under_strange_headings_are_known_by_their_cells(desk):
    desk.put("b.csv", bill().replace("CIC", "A").replace("CLLI", "B").replace("Juris", "C")).saved("b.csv")
    assert desk.lines("account_id end_office jurisdiction") == ["A0701 ALDROHXADS0 interstate"] * 3


def test_a_constant_beats_the_file(desk):
    desk.put("b.csv", bill()).saved("b.csv", "--set", "carrier=702", "--set", "jurisdiction=intrastate")
    assert desk.lines("account_id jurisdiction") == ["A0702 intrastate"] * 3


def test_a_constant_of_one_bill_is_not_given_to_next_months(desk):
    desk.put("b1.csv", bill()).put("b2.csv", bill()).saved("b1.csv")
    desk.saved("b2.csv", "--set", "invoice_number=X")
    assert [source["files"] for source in desk.sources] == ["b2.csv", "b*.csv"]
    assert desk.lines("invoice_number") == ["7"] * 3 + ["X"] * 3


def test_one_unknown_account_among_known_ones_keeps_its_code(desk):
    output = desk.put("b.csv", bill() + bill({"CIC": "999"}, 1).partition("\n")[2]).saved("b.csv")
    assert "Not in inputs/accounts, so a run reports their charges: 0999." in output
    assert desk.lines("account_id")[2:] == ["A0701", "0999"]


def test_without_write_nothing_is_saved(desk):
    status, output = desk.put("b.csv", bill()).inspect("b.csv")
    assert (status, desk.sources, "Add --write" in output) == (0, None, True)


def test_a_file_in_our_layout_needs_no_source_even_where_a_pattern_matches_it(desk):
    desk.put("1.csv", bill()).saved("1.csv")
    desk.put("2.csv", "invoice_number,ban,usage_thru,amount\n8,6145550702456,2026-03-31,(5.00)\n")
    assert "It needs no source." in desk.saved("2.csv")
    assert desk.lines("account_id usage_from amount")[3] == "A0702 2026-03-01 -5"


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--set", "direction"], "Write it as --set COLUMN=VALUE"),
        (["--value", "LS=x"], "Write it as --value COLUMN:THEIRS=OURS"),
        (["--column", "quantty=MOU"], "Did you mean quantity?"),
        (["--column", "quantity=Minuten"], "'Minuten' is not in the file"),
        (["--set", "period=soon"], "'soon' is not a month"),
    ],
)
def test_a_wrong_flag_is_refused(desk, flags, message):
    status, output = desk.put("b.csv", bill()).inspect("b.csv", "--write", *flags)
    assert (status, desk.sources) == (1, None)
    assert message in output


@pytest.mark.parametrize("content", ["", "Dear customer,\nyour bill is in the mail.\n", bill(lines=0), b"%PDF-1.7"])
def test_a_file_that_is_no_bill_saves_nothing(desk, content):
    assert (desk.put("b.csv", content).inspect("b.csv", "--write")[0], desk.sources) == (1, None)


@pytest.mark.parametrize(
    ("name", "has_constants", "pattern"),
    [
        ("InvDetail_20260820.csv", False, "InvDetail_*.csv"),
        ("2026-08/CABS Aug-26 [final].xlsx", False, "*/CABS * [[]final]*.xlsx"),
        ("market.csv.gz", False, "market*.csv.gz"),
        ("bill_0701_202608.csv", True, "bill_0701_*.csv"),
    ],
)
def test_the_pattern_leaves_open_what_changes_each_month(name, has_constants, pattern):
    assert pattern_for(name, has_constants) == pattern


CALLS = "- files: 'pbx/*'  # the PBX\n  format: asterisk\n"
SETTINGS = {
    "no sources": "# Ours\ncompany: A # name\n# sources:\n#   - files: x",
    "empty": "sources: # none yet\n# Ours\ncompany: A\n",
    "indented": f"sources:\n  # first\n{textwrap.indent(CALLS, '    ')}\n# Ours\ncompany: A\n",
    "not indented": f"company: A\nsources:\n{CALLS}# the end\n",
    "on one line": "sources: [{files: 'a#b', set: {carrier: 0110}}] # old\ncompany: A\n",
}  # fmt: skip


@pytest.mark.parametrize("form", SETTINGS)
def test_saving_keeps_the_comments_and_the_other_sources(desk, form):
    desk.workspace.settings_file.write_text(SETTINGS[form])
    before = desk.sources or []
    desk.put("b.csv", bill()).saved("b.csv")
    text = desk.workspace.settings_file.read_text()
    assert all(line[line.index("# ") :] in text for line in SETTINGS[form].splitlines() if "# " in line)
    assert (desk.sources[:-1], desk.lines("amount")) == (before, ["22.4"] * 3)


def test_a_later_answer_joins_the_source_and_keeps_its_comments(desk):
    desk.put("b1.csv", bill()).saved("b1.csv")
    settings = desk.workspace.settings_file
    settings.write_text(settings.read_text().replace("quantity: MOU", "quantity: MOU  # not Raw\n      # checked"))
    name = 'L#S: "{{ x }}"'
    desk.put("b2.csv", bill({"Element": name})).saved("b2.csv", "--value", f"element:{name}=local_switching")
    assert [source["values"] for source in desk.sources] == [{"element": {name: "local_switching"}}]
    assert "quantity: MOU  # not Raw\n" in settings.read_text()
    assert "# checked\n" in settings.read_text()


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_on_a_terminal_it_asks_and_enter_takes_the_likely_answer(desk):
    desk.put("b.csv", bill({"Element": "LS", "Juris": "IS"}))
    keyboard, terminal = os.openpty()
    command = [sys.executable, "-m", "tollbook", "inspect", "billed/b.csv", "--write", "--lines", "0"]
    os.write(keyboard, b"intrastate\n\n")
    finished = subprocess.run(
        command, cwd=desk.workspace.root, stdin=terminal, stdout=terminal, timeout=120, check=False
    )
    os.close(terminal)
    os.close(keyboard)
    assert finished.returncode == 0
    assert desk.lines("jurisdiction element") == ["intrastate local_switching"] * 3
