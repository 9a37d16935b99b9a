"""Bad rows are refused with their place and cure. One workspace holds a row that breaks each rule."""

import pytest
from support.company import Company
from support.gate import gate

from tollbook.inputs.rules import rules_of
from tollbook.inputs.table_files import read_table_file
from tollbook.inputs.tables import catalogue, estimates, facilities, taxes
from tollbook.project import PROJECT

TABLES = {table.name: table for module in (catalogue, facilities, estimates, taxes) for table in module.TABLES}
GOOD = {
    "services": {"account_id": "PEER", "item": "ds1_entrance", "started_on": "2024-05-01"},
    "charges": {"account_id": "PEER", "item": "access_order", "charged_on": "2024-05-01"},
    "outages": {"service_id": "circuit", "started_at": "2024-06-01 08:00", "ended_at": "2024-06-01 09:00"},
    "items": {"tariff_id": "xo-fl", "item": "port", "monthly": 1},
    "facility_rules": {"tariff_id": "xo-fl"},
    "outage_schedules": {"tariff_id": "xo-fl", "from_minutes": 5},
    "outage_causes": {"cause": "storm", "is_credited": "no"},
    "taxes": {"tax": "Fee", "percent": 1},
    "estimates": {"end_office": "PEER", "lost_on": "2024-05-01"},
}
FAULTS = [
    ("services", {"item": "ds1_entrence"}, "item", "not an item of peerless-pa. Did you mean ds1_entrance"),
    ("services", {"item": "ds1_channel_termination"}, "item", "not an item of peerless-pa"),
    ("services", {"item": "access_order"}, "item", "Move the row to inputs/charges"),
    ("services", {"ended_on": "2024-04-30"}, "ended_on", "is before started_on"),
    ("services", {"ordered_on": "2024-05-02"}, "started_on", "is before ordered_on"),
    ("services", {"service_id": "Circuit"}, "started_on", "Row 2 has service 'CIRCUIT' on some of the same days"),
    ("services", {"v1": 1, "h1": 1, "v2": 1}, "miles", "lack h2"),
    ("services", {"v1": 1, "h1": 1, "v2": 1, "h2": 1, "miles": 3}, "miles", "both miles and coordinates"),
    ("services", {"cancelled": "yes", "ended_on": "2024-06-01"}, "cancelled", "never starts"),
    ("services", {"notice_on": "2024-06-01"}, "notice_on", "It needs ended_on"),
    ("services", {"postponed_on": "2024-04-01"}, "postponed_on", "It needs postponed_from"),
    ("services", {"postponed_from": "2024-05-02"}, "started_on", "is before postponed_from"),
    ("services", {"postponed_from": "2024-04-01", "ordered_on": "2024-04-02"}, "postponed_from", "before ordered_on"),
    ("charges", {"item": "returned_cheque"}, "item", "Did you mean returned_check"),
    ("charges", {"item": "ds1_transport"}, "item", "Move the row to inputs/services"),
    ("charges", {"account_id": "X5", "item": "returned_check", "price": "50.01"}, "price", "at most $50.00"),
    ("charges", {"account_id": "X5", "item": "credit", "service_id": "CIRCUIT"}, "service_id", "belongs to 'PEER'"),
    ("charges", {"ordered_on": "2024-05-02"}, "charged_on", "is before ordered_on"),
    ("charges", {"ordered_on": "2024-05-01", "due_on": "2024-04-30"}, "due_on", "is before ordered_on"),
    ("outages", {"service_id": "CIRCUTI"}, "service_id", "Did you mean CIRCUIT"),
    ("outages", {"ended_at": "2024-06-01 07:59"}, "ended_at", "is before started_at"),
    ("outages", {"started_at": "2024-06-01 08:59"}, "started_at", "Row 2 has this service out at the same time"),
    ("outages", {"started_at": "2024-04-30 23:00", "ended_at": "2024-05-01 01:00"}, "started_at", "not in service"),
    ("items", {}, "item", "Row 2 is for the same"),
    ("items", {"item": "a", "monthly": ""}, "one_time", "It has no price"),
    ("items", {"item": "b", "additional": 1}, "one_time", "but not the first"),
    ("items", {"item": "c", "formula": "expedite", "days": 5}, "formula", "needs percent"),
    ("items", {"item": "d", "account_id": "PEER"}, "tariff_id", "is billed under peerless-pa"),
    ("items", {"item": "e", "effective_from": "2024-05-02", "effective_to": "2024-05-01"}, "effective_to", "before"),
    ("facility_rules", {}, "tariff_id", "Row 2 is for the same tariff_id and category"),
    ("outage_schedules", {}, "from_minutes", "Row 2 is for the same"),
    ("outage_schedules", {"from_minutes": 6, "step_minutes": 5}, "step_days", "needs both"),
    ("outage_causes", {"cause": "Storm"}, "cause", "Row 2 is for the same"),
    ("taxes", {"tax": "fee", "applies_to": "usage"}, "tax", "Row 2 puts this tax on some of the same charges"),
    ("taxes", {"tax": "A", "tariff_id": "xo-fl", "account_id": "PEER"}, "tariff_id", "is billed under"),
    ("taxes", {"tax": "B", "effective_from": "2024-05-02", "effective_to": "2024-05-01"}, "effective_to", "before"),
    ("estimates", {"direction": "originating"}, "lost_on", "Row 2 asks for some of the same days"),
    ("estimates", {"lost_on": "2023-05-02", "lost_through": "2023-05-01"}, "lost_through", "is before lost_on"),
    ("estimates", {"lost_on": "2021-01-01", "lost_through": "2022-01-02"}, "lost_through", "more than 366 days"),
]
FAULTS += [
    (name, {rule.column: value}, rule.column, words)
    for name, table in TABLES.items()
    for rule in rules_of(table)
    for ending, value, words in (("_in_range", -1, "out of range"), ("_is_known", "nowhere", "is not"))
    if rule.name.endswith(ending)
]


def good_company(folder):
    company = Company(folder)
    company.case("PEER").under("peerless-pa")
    company.case("X5").under("x5-pa")
    for table, row in GOOD.items():
        company.add(table, **row, **({"service_id": "CIRCUIT"} if table == "services" else {}))
    return company


@pytest.fixture(scope="module")
def refused(tmp_path_factory):
    company, rows = good_company(tmp_path_factory.mktemp("faults")), []
    for position, (table, change, _, _) in enumerate(FAULTS):
        company.add(table, **({"service_id": f"S{position}"} if table == "services" else {}) | GOOD[table] | change)
        rows.append(len(company.files[f"inputs/{table}.csv"]) + 1)
    return rows, *gate(company.write())


def test_good_rows_pass(tmp_path):
    company = good_company(tmp_path)
    company.add("outages", service_id="CIRCUIT", started_at="2024-06-01 09:00", ended_at="2024-06-01 10:00")
    company.add("charges", account_id="X5", item="returned_check", charged_on="2024-05-01", price=50)
    assert gate(company.write()) == ([], set())


@pytest.mark.parametrize("position", range(len(FAULTS)), ids=[f"{fault[0]}-{fault[2]}" for fault in FAULTS])
def test_a_bad_row_is_refused_with_its_place_and_cure(refused, position):
    rows, problems, _ = refused
    table, _, column, words = FAULTS[position]
    place = (f"inputs/{table}.csv", rows[position], column)
    assert words in " ".join(each.message for each in problems if (each.file, each.row, each.column) == place)


def test_every_rule_fails_on_some_row(refused):
    assert refused[2] >= {f"{name}.{rule.name}" for name, table in TABLES.items() for rule in rules_of(table)}


@pytest.mark.parametrize("table", catalogue.TABLES, ids=lambda table: table.name)
def test_the_shipped_rows_would_pass_as_input_and_cite_their_sections(table):
    rows, problems = read_table_file(table, PROJECT / "seeds" / table.seed, table.seed)
    assert problems == []
    assert all(
        row.get("section") or row.get("minimum_section") or row.get("share_section") for row in rows if row["tariff_id"]
    )
