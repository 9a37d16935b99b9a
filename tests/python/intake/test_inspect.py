import gzip

import pytest
import yaml
from click.testing import CliRunner
from support.inspecting import ROUTING
from support.intake import Intake, asterisk, call, emi, freeswitch, log, ribbon, zipped
from support.shared_files import shared

from tollbook.cli.main import tollbook


def inspected(intake, name, *flags):
    result = CliRunner().invoke(tollbook, ["inspect", name, "-w", str(intake.workspace.root), *flags])
    return result.output + str(result.exception or "")


def paste(intake, output):
    source = output[output.index("sources:") :].partition("\n\n")[0]
    intake.workspace.settings_file.write_text(f"company: Example Telephone\n{source}")
    return yaml.safe_load(source)["sources"][0]


EXPORTS = {
    "asterisk": (asterisk(9), "Asterisk's cdr_csv", 90000),
    "freeswitch": (freeswitch(9), "FreeSWITCH's mod_cdr_csv", 90000),
    "emi": ("202401\n" + emi(), "EMI category 11", 90500),
    "ribbon": (ribbon("START") + ribbon(), "Ribbon", 90500),
    "headings": (
        "Call ID;Date;Time;From;To;Duration (ms);Direction\nx;5/2/2024;9:00 AM;4125550101;2155550100;90500;Inbound\n",
        "a delimited export",
        90500,
    ),
    "epochs": ("setup_time,end_time,src_user,dst_user\n1714640400,1714640490,1,2\n", "a delimited export", 90000),
    "positions": ("a|2024-05-02 09:00:00|90.5|4125550101|2155550100|out\n", "a delimited export", 90500),
}


@pytest.mark.parametrize("name", EXPORTS)
def test_the_source_that_inspect_prints_loads_the_file(tmp_path, name):
    content, description, milliseconds = EXPORTS[name]
    intake = Intake(tmp_path).put("it's [here]/may.txt.gz", gzip.compress(content.encode()))
    output = inspected(intake, "cdrs/it's [here]/may.txt.gz", *ROUTING)
    assert description in output.partition("\n")[0]
    assert f"({milliseconds / 1000:g} seconds)" in output
    paste(intake, output)
    assert intake.loaded().calls("duration_ms") == [milliseconds]


def test_a_wrong_source_is_shown_with_its_cause_and_a_better_one(tmp_path):
    intake = Intake(tmp_path, {"format": "asterisk"}).put(
        "a.csv", shared("real/asterisk_custom_order.csv").read_bytes()
    )
    output = inspected(intake, "a.csv")
    assert "the columns are not in cdr_csv's order" in output
    assert paste(intake, output)["columns"]["duration_seconds"] == 13
    assert sum(intake.loaded().calls()) == 78


def test_a_readable_file_shows_its_calls_and_its_faults_and_changes_nothing(tmp_path):
    intake = Intake(tmp_path).put("a.zip", zipped({"a.csv": log(1, 2, call(direction="up"))}))
    output = inspected(intake, "a.zip")
    assert ["2", "2024-05-02", "09:01:00", "10", "terminating", "4125550101"] in [
        line.split()[:6] for line in output.splitlines()
    ]
    assert "1 record, from line 4, column direction: It is not a direction." in output
    assert "It needs no source." in output
    assert sorted(path.name for path in tmp_path.iterdir()) == ["cdrs", "tollbook.yml"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("name,town\nA,B\n", "not call records in a layout that Tollbook knows"),
        (b"%PDF-1.7", "It is a PDF"),
        (log(call(calling_number="2.16E+09")), "A spreadsheet has turned the number"),
    ],
)
def test_a_file_that_nothing_reads_is_told_why(tmp_path, content, message):
    output = inspected(Intake(tmp_path).put("a.csv", content), "a.csv")
    assert message in output
    assert "1 file cannot be read." in output


@pytest.mark.parametrize(("role", "direction"), [("biller", "terminating"), ("payer", "originating")])
def test_an_inbound_call_has_the_billing_carriers_direction(tmp_path, role, direction):
    intake = Intake(tmp_path)
    (intake.workspace.cdrs / "export.csv").write_text(EXPORTS["headings"][0])
    intake.workspace.settings_file.write_text(f"company: Example\nrole: {role}\n")
    assert paste(intake, inspected(intake, "export.csv"))["values"]["direction"]["Inbound"] == direction
