"""Switches' own logs through a whole run: routing by trunks, the real files, and what stays private."""

import re
import shutil
import zipfile

import pytest
from support.company import Company, tollbook
from support.intake import asterisk, ribbon
from support.shared_files import SHARED, shared

pytestmark = pytest.mark.slow
REAL = {"asterisk": "asterisk_lab.csv", "freeswitch": "freeswitch_resaved.csv"}
CALLER, CALLED = "3015550177", "4105550188"


def over(number, in_trunk, out_trunk, src=CALLER, **changes):
    channels = (f"SIP/{trunk}-0000001a" if trunk else "" for trunk in (in_trunk, out_trunk))
    return asterisk(number, *channels, src=src, dst=CALLED, **changes)


LOGS = {
    "pbx/in.csv": over(6, "ATT", "100"),
    "pbx/out.csv": over(12, "100", "att"),
    "pbx/by tandem.csv": over(18, "100", "tandem"),
    "pbx/between carriers.csv": over(24, "tandem", "att"),
    "pbx/internal.csv": over(30, "100", "101") + over(31, CALLER, CALLED),
    "pbx/unlisted.csv": over(36, "100", "newco"),
    "pbx/with a broken row.csv": over(1, "100", "", disposition="BUSY") + f"{CALLER},{CALLED},5\n" + over(2, "100", ""),
    "seized/a.csv": over(41, "seized", "100", duration=600) + over(42, "100", "seized", duration=6000),
    "sbc/a.ACT": ribbon(),
}


@pytest.fixture(scope="module")
def company(tmp_path_factory):
    sources = [
        {"files": "pbx/*", "format": "asterisk"},
        {"files": "seized/*", "format": "asterisk", "timed_from_seizure": ["terminating"]},
        {"files": "*.act", "format": "ribbon"},
    ]
    company = Company(tmp_path_factory.mktemp("switches"), sources=sources)
    for name in ("PBX", "SEIZED", "SBC", *REAL):
        company.case(name).under("xchange-md")
    company.add("trunks", trunk="att", carrier="PBX", end_office="PBX")
    company.add("trunks", trunk="tandem", carrier="PBX", end_office="PBX", route="common")
    company.add("trunks", trunk="seized", carrier="SEIZED", end_office="SEIZED")
    company.add("trunks", trunk="tg_in", carrier="SBC", end_office="SBC")
    for name, content in LOGS.items():
        (company.folder / "cdrs" / name).parent.mkdir(parents=True, exist_ok=True)
        (company.folder / "cdrs" / name).write_text(content)
    for name, file in REAL.items():
        if (SHARED / "real" / file).exists():
            shutil.copyfile(SHARED / "real" / file, company.folder / "cdrs" / file)
            constants = {"direction": "originating", "carrier": name, "end_office": name}
            sources.append({"files": file, "format": name, "set": constants})
    company.write()
    company.finished = tollbook("run", "--as-of", "2024-06-05", "-w", company.folder)
    assert company.finished.returncode == 0, company.finished.stderr
    return company


def usage(company, office):
    return company.rows("fct_daily_usage", "direction, route, seconds", end_office=office)


def states(company, file):
    columns = "records_read, records_accepted, records_duplicate, records_not_billable, records_held, records_rejected"
    return company.rows("fct_record_balance", f"{columns}, accepted_seconds", file_name=file)[0]


def test_in_on_a_carriers_trunk_is_terminating_and_out_on_one_is_originating(company):
    assert usage(company, "PBX") == [
        ("originating", "common", "180"),
        ("originating", "direct", "120"),
        ("terminating", "common", "240"),
        ("terminating", "direct", "60"),
    ]


def test_a_call_on_no_carriers_trunk_is_not_billable(company):
    assert states(company, "pbx/internal.csv") == (2, 0, 0, 2, 0, 0, "0")
    assert states(company, "pbx/unlisted.csv") == (1, 0, 0, 1, 0, 0, "0")


def test_time_from_seizure_counts_for_the_direction_that_the_trunk_gives(company):
    assert usage(company, "SEIZED") == [("originating", "direct", "420"), ("terminating", "direct", "600")]


def test_a_ribbon_call_is_routed_by_its_trunk_groups(company):
    assert usage(company, "SBC") == [("terminating", "direct", "90.5")]


# No number in these files has a place, so half of the minutes are intrastate (Xchange 2.2.6.1), at $0.02057.
# The FreeSWITCH file has one call of 20 seconds three times: 490 seconds are 9 minutes.
@pytest.mark.parametrize(
    ("name", "balance", "total"),
    [("asterisk", (105, 87, 0, 18, 0, 0, "2463"), "0.43"), ("freeswitch", (10, 7, 2, 1, 0, 0, "490"), "0.09")],
)
def test_a_real_log_becomes_invoices_with_every_record_accounted_for(company, name, balance, total):
    shared(f"real/{REAL[name]}")
    assert states(company, REAL[name]) == balance
    assert company.rows("fct_invoices", "sum(total_usd)", account_id=name) == [(total,)]


def test_a_phone_number_is_in_no_message_log_or_output_but_the_rejected_records(company):
    marts = [
        row["table_name"]
        for row in company.query("select table_name from information_schema.tables where table_schema = 'main'")
    ]
    texts = {mart: str(company.query(f"from {mart}")) for mart in marts}
    texts["screen"] = company.finished.stdout + company.finished.stderr
    for path in [
        *company.folder.glob("out/**/*.*"),
        *company.folder.glob(".tollbook/**/*.log"),
        *company.folder.glob("store/**/*.json"),
    ]:
        if path.suffix == ".xlsx":
            with zipfile.ZipFile(path) as book:
                texts[path.name] = str([book.read(name) for name in book.namelist()])
        elif path.is_file() and path.suffix not in (".duckdb", ".parquet"):
            texts[path.name] = path.read_bytes().decode("latin-1")
    assert [name for name, text in texts.items() if re.search(f"{CALLER}|{CALLED}", text)] == ["fct_rejected_records"]


def test_a_trunk_added_later_releases_its_calls_without_a_reload(company, tmp_path):
    later = Company(shutil.copytree(company.folder, tmp_path / "later"), **company.settings)
    shutil.rmtree(later.folder / "cdrs")
    with (later.folder / "inputs/trunks.csv").open("a") as trunks:
        trunks.write("newco,PBX,PBX,\n")
    assert later.run().files_loaded == 0
    assert states(later, "pbx/unlisted.csv") == (1, 1, 0, 0, 0, 0, "360")
