"""From seconds to cents. Every figure is read from the marts; nothing is worked out again here."""

from collections import defaultdict
from itertools import groupby

from tollbook.explanations.selection import Selection
from tollbook.explanations.steps import Block, cited, place_of
from tollbook.formatting import dollars, number, percent, short_date, unit_price
from tollbook.sql import Connection, Record, literal, records

PART_FILTERS = ("end_office", "direction", "traffic", "route", "unit")
LINE_FILTERS = (*PART_FILTERS, "jurisdiction")
UNIT_NAMES = {
    "minute": "minutes",
    "toll_free_query": "toll-free queries",
    "feature_query": "feature queries",
    "lnp_query": "LNP queries",
}
LABELS = {"voip": "VoIP", "unknown": "Unapportioned"}
HOLDS = {"no_rate": "held: there is no rate for it", "no_piu": "held: there is no PIU to split it by"}


class UsageSteps:
    def __init__(self, connection: Connection, selection: Selection) -> None:
        parts, tariff = selection.where(*PART_FILTERS), literal(selection.account["tariff_id"])
        self.lines = []
        if selection.can_match(*LINE_FILTERS):
            self.lines = records(connection, f"from fct_usage_charges where {selection.where(*LINE_FILTERS)}")
        self._lines = defaultdict(list)
        for line in self.lines:
            self._lines[line["part_id"]].append(line)
        self._parts = records(
            connection,
            "select *, count(*) over (partition by end_office, direction, unit) as parts "
            f"from fct_usage_parts where {selection.where()} order by end_office, direction, unit != 'minute', part_id",
        )
        self._elements = defaultdict(list)
        used = f"fct_rate_elements semi join (from fct_usage_parts where {parts}) using (rate_key, end_office, unit)"
        for row in records(connection, f"from {used} order by element"):
            self._elements[row["rate_key"], row["end_office"], row["unit"], row["jurisdiction"]].append(row)
        self._is_payer = selection.is_payer
        reports = records(connection, f"from fct_factors_used where {selection.where()}")
        self._reports = {(row["direction"], row["traffic"], row["factor"]): row for row in reports}
        self._rules = records(
            connection,
            f"from dim_tariff_rules where tariff_id = {tariff} "
            "order by input_file is null, traffic is null, direction is null, effective_from desc nulls last",
        )
        self._tariffs = records(connection, f"from dim_tariffs where tariff_id = {tariff}")

    def blocks(self) -> list[Block]:
        shown = (part for part in self._parts if part["part_id"] in self._lines)
        groups = groupby(shown, lambda part: (part["end_office"], part["direction"], part["unit"]))
        return [self._office(list(parts)) for _, parts in groups]

    def _office(self, parts: list[Record]) -> Block:
        first = parts[0]
        block = Block(f"{first['end_office']}: {first['direction']} {UNIT_NAMES[first['unit']]}")
        if first["unit"] == "minute":
            rounded = f"{number(first['office_measured'])} seconds ÷ 60, rounded up once = {first['office_minutes']:,}"
            block.add("Minutes", rounded + cited(self._tariffs[0]["rounding_section"]))
        block.blocks = [self._part(part) for part in parts]
        return block

    def _part(self, part: Record) -> Block:
        days = " to ".join(short_date(day) for day in sorted({part["first_day"], part["last_day"]}))
        labels = [part["traffic"].replace("_", "-"), part["route"], days, part["is_estimated"] and "estimated"]
        block = Block(f"Part {part['part_number']} of {part['parts']}: {', '.join(filter(None, labels))}")
        measured, quantity = number(part["measured"]), number(part["quantity"])
        if part["unit"] != "minute":
            block.add("Queries", quantity)
        elif part["parts"] > 1:
            share = f"{part['office_minutes']:,} × {measured} ÷ {number(part['office_measured'])} seconds"
            block.add("Share", f"{share} = {quantity} minutes")
        self._add_interstate(block, part)
        if part["unit"] == "minute":
            self._add_in_state(block, part)
        for line in self._lines[part["part_id"]]:
            self._add_price(block, part, line)
        return block

    def _add_interstate(self, block: Block, part: Record) -> None:
        measured, interstate, unknown = part["measured"], part["measured_interstate"], part["measured_unknown"]
        access = part["quantity"]
        if part["inter_mta_pct"] is not None:
            report = self._report(part, "inter_mta") + self._rule(part, "wireless_by_inter_mta")
            block.add("InterMTA", f"{percent(part['inter_mta_pct'])}, {report}")
            local = f"{number(access)} × (100% − {percent(part['inter_mta_pct'])}) = {number(part['local_quantity'])}"
            block.add("", f"{local} local; the rest is split by PIU alone")
            access, interstate, unknown = access - part["local_quantity"], 0, measured
        else:
            shares = f"{number(interstate)} interstate, {number(measured - interstate - unknown)} intrastate"
            detail = f"{shares}, {number(unknown)} undecided{' seconds' * (part['unit'] == 'minute')}"
            block.add("Call detail", detail + self._rule(part, "call_detail_decides"))
        weight = number(interstate)
        if unknown and part["piu_pct"] is None:
            block.add("PIU", "none is reported, and the tariff has no default")
        elif unknown:
            is_default = part["piu_source"] == "tariff_default"
            source = (
                f"the tariff's default{self._rule(part, 'default_piu')}" if is_default else self._report(part, "piu")
            )
            block.add("PIU", f"{percent(part['piu_pct'])}, {source}")
            weight = f"({weight} + {number(unknown)} × {percent(part['piu_pct'])})"
        if interstate or unknown:
            split = f"{number(access)} × {weight} ÷ {number(measured)}"
            block.add("Split", f"{split} = {number(part['interstate_quantity'])} interstate")

    def _add_in_state(self, block: Block, part: Record) -> None:
        if part["plu_pct"] is not None:
            block.add(
                "PLU", f"{percent(part['plu_pct'])}, {self._report(part, 'plu')}{self._rule(part, 'local_by_plu')}"
            )
            local = f"{number(part['quantity'])} × {percent(part['plu_pct'])}, at most the in-state minutes"
            block.add("", f"{local} = {number(part['local_quantity'])} local")
        if not part["takes_pvu"]:
            block.add("PVU", "does not apply to this traffic or this account")
            return
        customer, company = (percent(part[f"pvu_{whose}_pct"] or 0) for whose in ("customer", "company"))
        formula = f"{customer} + {company} × (100% − {customer}) = {percent(part['pvu_pct'])}"
        block.add("PVU", formula + self._rule(part, "pvu_applies"))
        of_customer, of_company = (
            ("our", "the billing carrier's") if self._is_payer else ("the account's", "the company's")
        )
        block.add("", f"{of_customer} {customer}: {self._report(part, 'pvu_customer')}")
        block.add("", f"{of_company} {company}: {self._report(part, 'pvu_company')}")
        pool = number(part["voip_quantity"] + part["intrastate_quantity"])
        block.add("", f"{pool} in-state × {percent(part['pvu_pct'])} = {number(part['voip_quantity'])} VoIP")

    def _add_price(self, block: Block, part: Record, line: Record) -> None:
        label = LABELS.get(line["jurisdiction"], line["jurisdiction"].capitalize())
        if line["hold_reason"]:
            block.add(label, f"{number(line['quantity'])} {HOLDS[line['hold_reason']]}")
        else:
            block.add(label, f"{number(line['quantity'])} × {unit_price(line['rate'])} = {dollars(line['amount_usd'])}")
        for element in self._elements[part["rate_key"], part["end_office"], part["unit"], line["jurisdiction"]]:
            block.add("", f"  {_element(element)}")

    def _report(self, part: Record, factor: str) -> str:
        report = self._reports.get((part["direction"], part["traffic"], factor))
        if report is None:
            return "not reported"
        dated = f", from {report['effective_from']}" if report["effective_from"] else ""
        first = ", the first report, which reaches back" if report["is_first_report"] else ""
        return f"reported {report['received_on']}{dated}{first}{cited(place_of(report))}"

    def _rule(self, part: Record, name: str) -> str:
        day = part["first_day"]
        for rule in self._rules:
            matches = all(rule[column] in (None, part[column]) for column in ("direction", "traffic"))
            if (
                rule["rule"] == name
                and matches
                and (rule["effective_from"] or day) <= day <= (rule["effective_to"] or day)
            ):
                return cited(rule["section"], place_of(rule))
        return ""


def _element(element: Record) -> str:
    rate = unit_price(element["element_rate"])
    if element["is_per_mile"] and element["miles"] is None:
        rate += " a mile, and the end office has no transport_miles"
    elif element["is_per_mile"]:
        share = f" × {percent(element['billing_pct'])}" if element["billing_pct"] != 100 else ""
        miles = f"{number(element['miles'])} mile{'s' * (element['miles'] != 1)}"
        rate += f" × {miles}{share} = {unit_price(element['added_rate'])}"
    notes = ", by contract" * element["is_contract"] + ", the interstate rate" * element["is_interstate_rate"]
    return f"{element['element']} {rate}{notes}{cited(element['section'], place_of(element))}"
