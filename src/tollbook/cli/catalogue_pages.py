"""The part of `tollbook tariffs ID` that lists items, facility rules and outage credits."""

from tollbook.cli.screen import heading, print_table, say
from tollbook.formatting import number, percent, price
from tollbook.problems import counted
from tollbook.sql import Connection, Record, literal, records
from tollbook.warehouse.renderer import Models

REMAINING_TERM = {"always": "owed", "for_cause": "owed after disconnection for cause", "never": "not owed"}


def print_catalogue(connection: Connection, models: Models, tariff_id: str) -> None:
    def rows(model: str, order: str, condition: str = "true") -> list[Record]:
        mine = f"coalesce(tariff_id = {literal(tariff_id)}, true) and {condition}"
        return records(connection, f"from {models.ref(model)} where {mine} order by {order}")

    items = rows("dim_items", "item, jurisdiction desc, precedence desc")
    _print_items(items)
    categories = {item["category"] for item in items}
    _print_rules([rules for rules in rows("int_facility_rules", "category desc") if rules["category"] in categories])
    bands = rows("int_outage_bands", "category desc, from_seconds")
    _print_bands([band for band in bands if band["category"] in categories])
    causes = {cause["cause"]: cause for cause in rows("stg_outage_causes", "origin, tariff_id nulls first, section")}
    if excluded := [name for name, cause in causes.items() if not cause["is_credited"]]:
        say(f"  No credit for these causes: {', '.join(excluded)}.")


def dates(row: Record) -> str:
    first, last = row["effective_from"], row["effective_to"]
    return f"{first} to {last}" if first and last else f"from {first}" if first else f"to {last}" if last else ""


def _print_items(items: list[Record]) -> None:
    heading("Items for inputs/services and inputs/charges, in dollars")
    rows = [
        [
            item["item"],
            "; ".join(filter(None, [item["description"], *_notes(item)])),
            price(item["monthly"]) or ("ICB" if item["icb"] in ("monthly", "both", "either") else ""),
            price(item["per_mile"]),
            price(item["one_time"]) or ("ICB" if item["icb"] in ("one_time", "both", "either") else ""),
            price(item["additional"]),
            ", ".join(filter(None, [item["section"], item["input_file"]])),
        ]
        for item in items
    ]
    print_table(["item", "what", ">monthly", ">per mile", ">one-time", ">additional", "section"], rows)
    say("  ICB: give the price on the row. An interstate share is held until inputs/items prices it.")


def _notes(item: Record) -> list[str | None]:
    return [
        _formula(item),
        item["up_to_quantity"] and f"up to {counted(item['up_to_quantity'], 'unit')}",
        item["terminations"] and f"per end, {item['terminations']} by default",
        item["is_ceiling"] and "at most this",
        "special access" if item["category"] == "special" else None,
        "interstate" if item["jurisdiction"] == "interstate" else None,
        item["account_id"] and f"account {item['account_id']}",
        dates(item),
    ]


def _formula(item: Record) -> str | None:
    days, share = item["days"], percent(item["percent"])
    return {
        "order_change": f"{price(item['early_price'])} within {days} days of the order, "
        f"{price(item['late_price'])} within {days} of the due date",
        "plus_month": "plus a month's charge",
        "plus_month_and_installation": "plus a month's charge and installation",
        "late_cancellation": f"plus the order's one-time charges, after {days} business days",
        "expedite": f"the order's one-time charges ÷ {days} × days gained, at most {share}",
        "share_of_installation": f"{share} of installation",
        "cost_up_to_contract": "your cost, at most the contract's months and installation",
    }.get(item["formula"])


def _days(days: int | None) -> str | None:
    return None if days is None else counted(days, "day")


def _print_rules(categories: list[Record]) -> None:
    heading("Facility rules")
    rows = []
    for rules in categories:
        share = "the service's PIU, then piu_facility" + (", then piu" if rules["uses_usage_piu"] else "")
        if rules["federal_above_pct"] is not None:
            share += f"; all interstate above {percent(rules['federal_above_pct'])}, else all intrastate"
        term = REMAINING_TERM[rules["remaining_term"]]
        if rules["discount_pct"]:
            term += f", discounted at {percent(rules['discount_pct'])}"
        stated = [
            ("minimum", counted(rules["minimum_months"], "month"), rules["minimum_section"]),
            ("jurisdiction", share, rules["share_section"]),
            ("rest of the term", term, rules["term_section"]),
            ("notice", _days(rules["notice_days"]), rules["notice_section"]),
            ("billing is put off by at most", _days(rules["most_postponed_days"]), rules["postponement_section"]),
            ("not put off if asked within", _days(rules["late_postponement_days"]), rules["postponement_section"]),
            ("no new orders from", rules["closed_from"], rules["share_section"]),
            ("outages add up within", (hours := rules["merge_within_hours"]) and counted(hours, "hour"), ""),
        ]
        rows += [[rules["category"], *rule] for rule in stated if rule[1]]
    print_table(["access", "rule", "value", "section"], rows)


def _length(minutes: int) -> str:
    return counted(minutes, "minute") if minutes % 60 else counted(minutes // 60, "hour")


def _credit(band: Record) -> str:
    parts = [number(band["days"])]
    if band["days_per_24_hours"] is not None:
        parts.append(f"{number(band['days_per_24_hours'])} for each full 24 hours")
    if band["step_minutes"]:
        part = f"part over {_length(band['part_over_minutes'])}" if band["part_over_minutes"] else "part"
        parts.append(f"{number(band['step_days'])} for each further {_length(band['step_minutes'])} or {part}")
    free = f", not counting the first {_length(band['free_minutes'])}" if band["free_minutes"] else ""
    return (" + ".join(filter(None, parts)) or "0") + free


def _print_bands(bands: list[Record]) -> None:
    heading("Outage credits")
    if not bands:
        say("  It has no schedule. Enter each credit in inputs/charges as outage_credit.")
        return
    rows = [
        [
            band["category"],
            f"{'over' if band['starts_above'] else 'from'} {_length(band['from_minutes'])}",
            _credit(band),
            band["section"],
        ]
        for band in bands
    ]
    print_table(["access", "length", "days credited", "section"], rows)
