"""The vendor's bills for January to March: right to the cent, but for one planted fault of each cause."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal

from tollbook.sql import Connection, Record, records

Lines = list[Record]
CENT = Decimal("0.01")


@dataclass(frozen=True)
class Fault:
    cause: str
    account_id: str
    month: int
    plant: Callable[[Lines], Lines]
    """Takes the account's right lines for the month, and gives those that the vendor billed."""


def right_lines(marts: Connection) -> Lines:
    # The vendor has a rate for the interstate queries that the workspace holds.
    return records(
        marts,
        """
        select 'V' || strftime(period, '%y%m') || '-' || account_id as invoice_number, account_id, period,
            last_day(period) + 5 as bill_date, kind, end_office, direction, traffic, route, jurisdiction, unit,
            item, service_id, quantity, rate, amount
        from (
            select * replace (coalesce(rate, 0.0002) as rate), 'usage' as kind,
                coalesce(amount_usd, round(quantity * 0.0002, 2)) as amount
            from fct_usage_charges
            union all by name
            select *, amount_usd as amount from fct_other_charges where kind != 'tax'
        )
        where period between '2024-01-01' and '2024-03-01'
        order by all""",
    )


def _repriced(line: Record, **changes: Decimal) -> Record:
    line = line | changes
    line["quantity"] = line["quantity"].quantize(CENT, ROUND_HALF_UP)
    return line | {"amount": (line["quantity"] * line["rate"]).quantize(CENT, ROUND_HALF_UP)}


def _originating_minutes(line: Record) -> bool:
    return (line["direction"], line["unit"]) == ("originating", "minute")


def _largest(lines: Lines) -> Record:
    return max(filter(_originating_minutes, lines), key=lambda line: line["amount"])


def _lost_a_fifth_of_the_calls(lines: Lines) -> Lines:
    share = Decimal("0.8")
    return [
        _repriced(line, quantity=line["quantity"] * share) if _originating_minutes(line) else line for line in lines
    ]


def _moved(lines: Lines, sources: tuple[str, ...], target: str, share: Decimal) -> Lines:
    """Moves a share of some jurisdictions' originating minutes to another, within each traffic and route."""
    minutes = {
        (line["traffic"], line["route"], line["jurisdiction"]): line for line in lines if _originating_minutes(line)
    }
    quantities = {key: line["quantity"] for key, line in minutes.items()}
    for (traffic, route, jurisdiction), line in minutes.items():
        if jurisdiction in sources:
            moved = (line["quantity"] * share).quantize(CENT)
            quantities[traffic, route, jurisdiction] -= moved
            quantities[traffic, route, target] += moved
    changed = [_repriced(minutes[key], quantity=quantity) for key, quantity in quantities.items() if quantity]
    return changed + [line for line in lines if not _originating_minutes(line)]


def _changed_largest(lines: Lines, change: Callable[[Record], Record]) -> Lines:
    return [change(line) if line is _largest(lines) else line for line in lines]


def _billed_a_retired_office(lines: Lines) -> Lines:
    return [*lines, _repriced(_largest(lines) | {"end_office": "PHLAPA09DS0"}, quantity=Decimal(6250))]


def _billed_a_disconnected_circuit(lines: Lines) -> Lines:
    heading = {name: lines[0][name] for name in ("invoice_number", "account_id", "period", "bill_date")}
    circuit = {"kind": "recurring", "item": "ds1_entrance", "service_id": "EF-3101", "amount": Decimal("140.90")}
    return [*lines, dict.fromkeys(lines[0]) | heading | circuit]


FAULTS = (
    Fault("volume", "FL-300", 2, _lost_a_fifth_of_the_calls),
    Fault(
        "jurisdiction", "MD-400", 3, lambda lines: _moved(lines, ("intrastate", "voip"), "interstate", Decimal("0.6"))
    ),
    Fault("voip", "MD-400", 1, lambda lines: _moved(lines, ("voip",), "intrastate", Decimal(1))),
    Fault(
        "rate",
        "FL-310",
        1,
        lambda lines: _changed_largest(lines, lambda line: _repriced(line, rate=Decimal("0.012995"))),
    ),
    Fault(
        "arithmetic",
        "PA-100",
        1,
        lambda lines: _changed_largest(lines, lambda line: line | {"amount": line["amount"] + 45}),
    ),
    Fault("duplicate", "FL-300", 3, lambda lines: [*lines, _largest(lines) | {"invoice_number": "V2403-FL-300-B"}]),
    Fault("not_billed", "PG-200", 2, lambda lines: [line for line in lines if not _originating_minutes(line)]),
    Fault("no_usage", "PA-110", 3, _billed_a_retired_office),
    Fault("no_usage", "FL-310", 3, _billed_a_disconnected_circuit),
)


def with_faults(lines: Lines) -> Lines:
    for fault in FAULTS:
        invoice = [
            line for line in lines if (line["account_id"], line["period"].month) == (fault.account_id, fault.month)
        ]
        lines = [line for line in lines if line not in invoice] + fault.plant(invoice)
    return sorted(lines, key=lambda line: line["invoice_number"])
