"""The same seeded calls as switches write them: one end office, and a trunk for each of 25 carriers."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from benchmark.data import Shape, calls_query, write_inputs, write_table
from tollbook.sql import Connection, connect, literal

CARRIERS = 25
ONE_BAD_LINE_IN = 10_000

_CALLS = """
    select call_number as n, started_at, started_at + interval 4 second as answered_at,
        ceil(duration_seconds)::int as seconds,
        right(coalesce(calling_number, '2125550199'), 10) as a, right(called_number, 10) as b,
        if(direction = 'terminating', 'ixc' || carrier, 'core') as ingress,
        if(direction = 'terminating', 'core', 'ixc' || carrier) as egress
    from ({})"""
_ASTERISK = """
    select '' as accountcode, a, b, 'from-trunk', '"CALLER" <' || a || '>',
        printf('PJSIP/%s-%08x', ingress, 2 * n), printf('PJSIP/%s-%08x', egress, 2 * n + 1),
        'Dial', 'PJSIP/' || b || '@core,60,tT', started_at, if(seconds > 0, answered_at::varchar, ''),
        answered_at + to_seconds(seconds), seconds + 4, seconds, if(seconds > 0, 'ANSWERED', 'NO ANSWER'),
        'DOCUMENTATION', epoch(started_at)::bigint || '.' || n, '' as userfield
    from calls"""
_US_DAYS = """
    select md5(n::varchar) as "Session", strftime(started_at, '%m/%d/%Y %I:%M:%S %p') as "Setup Time",
        seconds * 1000 + 250 as "Duration ms", '+1' || a as "From", '+1' || b as "To", ingress as "Ingress",
        egress as "Egress", 200 as "Status", 'PCMU' as "Codec"
    from calls"""
# One call in ten is an attempt, which the filter leaves out.
_SIP = """
    select if(seconds > 0, 'STOP', 'ATTEMPT') as type, md5(n::varchar) || '@sbc1' as session,
        epoch_ms(started_at) + 4 * 3600000 + n % 1000 as setup, if(seconds > 0, setup + 4000, null) as connect,
        setup + 4000 + seconds * 1000 as release, 'sip:+1' || a || '@10.0.' || n % 7 || '.1:5060' as from_uri,
        'sip:' || b || '@sbc1.example.net;user=phone' as to_uri, ingress, egress, if(seconds > 0, 200, 487) as status
    from calls"""


def _asterisk(connection: Connection, folder: Path, shape: Shape) -> None:
    connection.execute(f"copy ({_ASTERISK}) to {literal(folder / 'Master.csv')} (header false, force_quote *)")


def _us_days(connection: Connection, folder: Path, shape: Shape) -> None:
    for day in range(shape.days):
        first, last = (-(-shape.calls * each // shape.days) for each in (day, day + 1))
        connection.execute(f"create or replace view calls as {_CALLS.format(calls_query(shape, first, last))}")
        connection.execute(f"copy ({_US_DAYS}) to {literal(folder / f'{day + 1:02}.csv.gz')}")


def _sip(connection: Connection, folder: Path, shape: Shape) -> None:
    connection.execute(f"copy ({_SIP}) to {literal(folder / 'sbc.txt')} (format csv, delimiter '|')")


@dataclass(frozen=True)
class Switch:
    title: str
    write: Callable[[Connection, Path, Shape], None]
    source: dict[str, object]


_TRUNKS = {"in_trunk": "ingress", "out_trunk": "egress", "call_id": "session"}
SWITCHES = {
    "asterisk": Switch("Asterisk", _asterisk, {"format": "asterisk"}),
    "days": Switch(
        "Gzipped days, US times",
        _us_days,
        {
            "columns": _TRUNKS
            | {
                "started_at": "Setup Time",
                "duration_seconds": "Duration ms",
                "calling_number": "From",
                "called_number": "To",
            },
            "duration_unit": "milliseconds",
        },
    ),
    "sip": Switch(
        "Epochs, SIP addresses, a filter",
        _sip,
        {
            "columns": _TRUNKS
            | {"started_at": "setup", "answered_at": "connect", "ended_at": "release"}
            | {"calling_number": "from_uri", "called_number": "to_uri"},
            "time_format": "epoch_ms",
            "only": {"type": "STOP"},
        },
    ),
}


def switch_shape(calls: int) -> Shape:
    return Shape(calls, offices=1, accounts=4 * CARRIERS, accounts_an_office=CARRIERS)


def write_switch(name: str, folder: Path, calls: int) -> Path:
    shape = switch_shape(calls)
    if folder.exists():
        return folder
    _write_workspace(folder, shape, SWITCHES[name].source)
    with connect(memory_limit="4GB") as connection:
        connection.execute(f"create view calls as {_CALLS.format(calls_query(shape))}")
        SWITCHES[name].write(connection, folder / "cdrs", shape)
    return folder


def write_with_bad_lines(clean: Path, folder: Path, calls: int) -> Path:
    """The Asterisk log, with lines put in that are cut short, have a quote open or have no date."""
    if folder.exists():
        return folder
    _write_workspace(folder, switch_shape(calls), SWITCHES["asterisk"].source)
    with (clean / "cdrs/Master.csv").open("rb") as lines, (folder / "cdrs/Master.csv").open("wb") as file:
        for number, line in enumerate(lines, 1):
            file.write(line)
            if number % ONE_BAD_LINE_IN == 0:
                broken = (line[:28] + b"\n", line[:-2] + b"\n", line.replace(b"2024-", b"2O24-"))
                file.write(broken[number // ONE_BAD_LINE_IN % 3])
    return folder


def write_document(shape_name: str, folder: Path, calls: int) -> Path:
    """One XML or JSON document, with the fields of the gzipped days."""
    shape = switch_shape(calls)
    _write_workspace(folder, shape, SWITCHES["days"].source | {"format": shape_name})
    with connect() as connection, (folder / f"cdrs/calls.{shape_name}").open("w") as file:
        connection.execute(f"create view calls as {_CALLS.format(calls_query(shape))}")
        names = [column[0].replace(" ", "_") for column in connection.execute(_US_DAYS).description]
        file.write("<calls>" if shape_name == "xml" else "[")
        for number, row in enumerate(iter(connection.fetchone, None)):
            fields = dict(zip(names, row, strict=True))
            elements = "".join(f"<{name}>{text}</{name}>" for name, text in fields.items())
            file.write(f"<call>{elements}</call>" if shape_name == "xml" else "," * bool(number) + json.dumps(fields))
        file.write("</calls>" if shape_name == "xml" else "]")
    return folder


def _write_workspace(folder: Path, shape: Shape, source: dict[str, object]) -> None:
    write_inputs(folder, shape)
    trunks = [(f"ixc{200 + number:04}", f"{200 + number:04}") for number in range(CARRIERS)]
    write_table(folder / "inputs/trunks.csv", "trunk carrier", trunks)
    sources = [{"files": "*", "set": {"end_office": "OFFICE000DS0"}} | source]
    (folder / "tollbook.yml").write_text(f"company: Benchmark Telephone\nsources: {json.dumps(sources)}\n")
    (folder / "cdrs").mkdir()
