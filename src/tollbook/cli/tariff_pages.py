"""What `tollbook tariffs` prints. The figures come from the models that bill."""

import datetime as dt
from pathlib import Path

from tollbook.cli.catalogue_pages import dates, print_catalogue
from tollbook.cli.screen import heading, print_table, say
from tollbook.formatting import number
from tollbook.inputs.cells import ROUTES
from tollbook.inputs.reader import read_inputs
from tollbook.inputs.settings import read_settings
from tollbook.inputs.spec import Inputs
from tollbook.problems import RefusalError, did_you_mean, quoted
from tollbook.progress import Progress
from tollbook.sql import Connection, Record, connect, literal, records
from tollbook.warehouse.renderer import Models
from tollbook.warehouse.sources import add_inputs
from tollbook.workspace import Workspace

TARIFF_FILES = ("inputs/tariff", "inputs/rates", "inputs/items", "inputs/facility_rules", "inputs/outage_")


def print_tariffs(folder: Path, tariff_id: str | None) -> None:
    with connect() as connection:
        add_inputs(connection, _inputs(Workspace(folder.resolve())), dt.date.today())
        models = Models(connection)
        tariffs = {row["tariff_id"]: row for row in records(connection, f"from {models.ref('dim_tariffs')}")}
        if tariff_id is None:
            columns = ("tariff_id", "state", "status", "name")
            print_table(columns, [[row[column] for column in columns] for row in tariffs.values()])
            say("\n`tollbook tariffs ID` shows a tariff's rules, rates and other prices.")
            return
        tariff = tariffs.get(tariff_id.lower())
        if tariff is None:
            hint = did_you_mean(tariff_id, tariffs) or f" The tariffs are: {', '.join(tariffs)}."
            raise RefusalError(f"{quoted(tariff_id)} is not a tariff.{hint}")
        say(f"{tariff['tariff_id']}: {tariff['name']} ({tariff['state']}, {tariff['status']})", "bold")
        _print_rules(connection, models, tariff["tariff_id"])
        _print_rates(connection, models, tariff["tariff_id"])
        print_catalogue(connection, models, tariff["tariff_id"])


def _inputs(workspace: Workspace) -> Inputs:
    if not workspace.settings_file.exists():
        return Inputs()
    inputs = read_inputs(workspace, read_settings(workspace).values, Progress())
    if problems := [problem for problem in inputs.problems if (problem.file or "").startswith(TARIFF_FILES)]:
        raise RefusalError("The workspace's tariff files cannot be read.", problems)
    return inputs


def _print_rules(connection: Connection, models: Models, tariff_id: str) -> None:
    rules = records(
        connection,
        f"from {models.ref('stg_tariff_rules')} where tariff_id = {literal(tariff_id)} "
        "order by rule, origin, effective_from, direction",
    )
    heading("Rules")
    rows = [
        [
            rule["rule"],
            rule["value"],
            ", ".join(filter(None, [rule["direction"], rule["traffic"], rule["account_kind"], dates(rule)])),
            ", ".join(filter(None, [rule["section"], rule["input_file"]])),
        ]
        for rule in rules
    ]
    print_table(["rule", "value", "only for", "section"], rows)


def _print_rates(connection: Connection, models: Models, tariff_id: str) -> None:
    # Rows that differ only in route, traffic or zone are shown as one.
    rates = records(
        connection,
        f"""
        with rates as (from {models.ref("dim_composite_rates")} where tariff_id = {literal(tariff_id)}),
        by_route as (select * exclude (route), list(route order by route) as routes from rates group by all),
        by_traffic as (
            select * exclude (traffic), list(traffic order by traffic) as traffics from by_route group by all
        )
        select *, (select count(distinct zone) + 1 from rates) as all_zones
        from (select * exclude (zone), list(zone order by zone) as zones from by_traffic group by all)
        order by account_id nulls first, unit != 'minute', unit, direction, jurisdiction, effective_from, rate""",
    )
    heading("Composite rates, in dollars")
    if not rates:
        say("  It states none. Add yours to inputs/rates.")
        return
    rows = [
        [
            rate["unit"],
            rate["direction"],
            rate["jurisdiction"],
            _conditions(rate),
            number(rate["rate"]) + (f" + {number(per)} a mile" if (per := rate["rate_per_office_mile"]) else ""),
            dates(rate),
            ", ".join(filter(None, [rate["section"], rate["is_interstate_rate"] and "the interstate rate"])),
        ]
        for rate in rates
    ]
    print_table(["unit", "direction", "jurisdiction", "only for", ">rate", "dates", "section"], rows)
    say("  Usage with no rate here is held until inputs/rates gives one.")


def _conditions(rate: Record) -> str:
    zones = ", ".join(zone or "any other" for zone in rate["zones"])
    conditions = [
        rate["account_id"] and f"account {rate['account_id']}",
        len(rate["traffics"]) == 1 and rate["direction"] == "originating" and rate["traffics"][0],
        len(rate["routes"]) < len(ROUTES) and ", ".join(rate["routes"]),
        len(rate["zones"]) < rate["all_zones"] and f"zone {zones}",
    ]
    return "; ".join(condition for condition in conditions if condition)
