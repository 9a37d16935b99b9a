"""Tariffs of the user's own, and changes to the rules of shipped ones."""

import csv
from collections.abc import Hashable, Sequence
from functools import cache

from tollbook.inputs import cells
from tollbook.inputs.rules import holds, no_clash, not_before, overlap, unique
from tollbook.inputs.spec import Column, Inputs, Row, Table
from tollbook.inputs.tables.accounts import TARIFF_ID
from tollbook.places import STATES
from tollbook.problems import did_you_mean, quoted
from tollbook.project import PROJECT

VALUE_KINDS = {
    "yes_no": cells.YES_NO,
    "percent": cells.PERCENT,
    "whole_percent": cells.percent(places=0),
    "whole_number": cells.WHOLE_NUMBER,
    "code": cells.LOWER_CODE,
}
SCOPE_COLUMNS = {
    "tariff": (),
    "account_kind": ("account_kind",),
    "traffic": ("direction", "traffic"),
    "dated": ("direction", "traffic", "effective_from", "effective_to"),
}


@cache
def rule_definitions() -> dict[str, dict[str, str]]:
    with (PROJECT / "seeds" / "tariffs" / "rule_definitions.csv").open(encoding="utf-8") as file:
        return {definition["rule"]: definition for definition in csv.DictReader(file)}


def _state(text: str) -> str:
    for code, name in STATES.items():
        if text.casefold() in (code.casefold(), name.casefold()):
            return code
    raise cells.CellError("is not a state. Write its two letters, like OH.")


def _rule(text: str) -> str:
    if text.lower() not in rule_definitions():
        hint = did_you_mean(text, rule_definitions()) or f" Write one of: {', '.join(rule_definitions())}."
        raise cells.CellError(f"is not a rule.{hint}")
    return text.lower()


def _is_shipped(row: Row, inputs: Inputs) -> str | None:
    if row["tariff_id"] in (tariff["tariff_id"] for tariff in inputs.shipped["tariffs"]):
        return f"{quoted(row['tariff_id'])} is shipped. Choose another id, or change it in inputs/tariff_rules."
    return None


def _settle_value(row: Row) -> None:
    """A value's kind depends on its rule. It is kept as the text that SQL casts to that kind."""
    if row["rule"] is None or row["value"] is None:
        return
    value_type = rule_definitions()[row["rule"]]["value_type"]
    parsed = VALUE_KINDS[value_type].read(row["value"])
    if isinstance(parsed, bool):
        row["value"] = "yes" if parsed else "no"
        return
    highest = 100 if "percent" in value_type else 28 if row["rule"].endswith("_day") else 1200
    lowest = 1 if row["rule"].endswith("_day") else 0
    if value_type != "code" and not lowest <= parsed <= highest:
        raise cells.CellError(f"{quoted(row['value'])} is out of range. It must be from {lowest} to {highest}.")
    row["value"] = str(parsed)


def _beyond_scope(row: Row, _: Inputs) -> str | None:
    if row["rule"] is None:
        return None
    allowed = SCOPE_COLUMNS[rule_definitions()[row["rule"]]["scope"]]
    filled = [name for name in (*SCOPE_COLUMNS["dated"], "account_kind") if row[name] and name not in allowed]
    return f"{row['rule']} cannot depend on {' or '.join(filled)}. Clear that." if filled else None


def _rule_key(row: Row) -> Hashable:
    return tuple(row[name] for name in ("tariff_id", "rule", "direction", "traffic", "account_kind", "effective_from"))


def _tie(row: Row, earlier: Row, _: Sequence[Row]) -> str | None:
    if None in (row["rule"], row["value"], earlier["value"]) or row["value"] == earlier["value"]:
        return None
    return f"Row {earlier['input_row']} gives this rule another value. Keep one." if overlap(row, earlier) else None


TABLES = (
    Table(
        "tariffs",
        "Tariffs of your own. Their rules go in `tariff_rules` and their rates in `rates`.",
        [
            Column("tariff_id", cells.LOWER_CODE, "Your id for it.", True),
            Column("name", cells.TEXT, "The carrier and title.", True),
            Column("state", cells.Kind("state", "varchar", _state), "Where it is filed, like `OH`.", True),
            Column(
                "status",
                cells.choice("effective", "proposed", "cancelled"),
                "Its standing.",
                default="effective",
            ),
            Column("effective_from", cells.DATE, "Its first date."),
            Column("section", cells.TEXT, "Where that is stated."),
            Column("rounding_section", cells.TEXT, "Where it says that minutes are rounded up once a period."),
        ],
        [
            unique("tariff_id"),
            holds("tariff_id_is_new", "tariff_id", "The id is not a shipped tariff's.", _is_shipped),
        ],
        seed="tariffs/tariffs.csv",
    ),
    Table(
        "tariff_rules",
        "The rules of your own tariffs, and changes to those of shipped ones. A row here beats a shipped row.",
        [
            TARIFF_ID,
            Column("rule", cells.Kind("code", "varchar", _rule), "One of the [rules](tariffs.md#rules).", True),
            Column("value", cells.TEXT, "Its value.", True),
            Column("direction", cells.DIRECTION, "Limits it to one direction."),
            Column("traffic", cells.TRAFFIC, "Limits it to one kind of traffic."),
            Column("account_kind", cells.ACCOUNT_KIND, "Limits it to one kind of account."),
            Column("effective_from", cells.DATE, "Its first day."),
            Column("effective_to", cells.LAST_DAY, "Its last day."),
            Column("section", cells.TEXT, "Where it is stated."),
        ],
        [
            not_before("effective_to", "effective_from"),
            holds(
                "rule_is_in_scope",
                "rule",
                "A rule is limited only in the ways that it allows.",
                _beyond_scope,
            ),
            no_clash("no_tied_rules", "value", "Rule rows that tie have one value.", _rule_key, _tie),
        ],
        seed="tariffs/tariff_rules.csv",
        settle=("value", _settle_value),
    ),
)
