"""Seeded workspaces. Each value is a hash of its row's number, so any range of rows can be written alone."""

import csv
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from tollbook.sql import connect, literal

# Each tariff's state, and two of its area codes.
TARIFFS = {
    "x5-pa": ("PA", "215", "412"),
    "xo-fl": ("FL", "305", "813"),
    "peerless-pa": ("PA", "610", "717"),
    "xchange-md": ("MD", "410", "301"),
}
ELSEWHERE = ["212", "312", "415", "617", "713", "206", "404", "416"]
ONE_DUPLICATE_IN = 200
DAY = 86400


@dataclass(frozen=True)
class Shape:
    calls: int
    """Not counting duplicates."""
    offices: int = 20
    accounts: int = 48
    accounts_an_office: int = 12
    days: int = 30
    first_day: str = "2024-04-01"


def write_table(path: Path, header: str, rows: Sequence[Sequence[object]]) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows([header.split(), *rows])


def write_inputs(folder: Path, shape: Shape, interstate_rate: str = "0.0031") -> None:
    tariffs, inputs = list(TARIFFS), folder / "inputs"
    offices = [(f"OFFICE{n:03}DS0", tariffs[n % len(tariffs)]) for n in range(shape.offices)]
    accounts = [(f"A{n:03}", tariffs[n % len(tariffs)], f"{200 + n // len(tariffs):04}") for n in range(shape.accounts)]
    write_table(
        inputs / "end_offices.csv", "end_office tariff_id timezone", [(*each, "America/New_York") for each in offices]
    )
    write_table(
        inputs / "accounts.csv",
        "account_id tariff_id carrier name",
        [(*each, f"Carrier {each[0]}") for each in accounts],
    )
    write_table(
        inputs / "factors.csv",
        "account_id tariff_id factor percent received_on",
        [("", tariff, "pvu_company", 10, "2020-01-10") for tariff in tariffs]
        + [
            (account, tariff, factor, percent, "2020-01-10")
            for account, tariff, _ in accounts
            for factor, percent in (("piu", 40), ("pvu_customer", 20))
        ],
    )
    write_table(
        inputs / "rates.csv",
        "tariff_id element jurisdiction unit rate effective_from direction",
        [(tariff, "query", "interstate", "toll_free_query", "0.0002", "2020-01-01", "") for tariff in tariffs[:3]]
        + [
            (tariff, "switched_access", "interstate", "minute", interstate_rate, "2020-01-01", direction)
            for tariff, direction in (("xo-fl", ""), ("xchange-md", ""), ("peerless-pa", "originating"))
        ],
    )
    (folder / "tollbook.yml").write_text("company: Benchmark Telephone\n")
    states = [(office, TARIFFS[tariff][0]) for office, tariff in offices]
    write_table(folder / "office_states.csv", "end_office state", states)


def write_calls(
    path: Path, shape: Shape, first: int = 0, last: int | None = None, *, only_duplicates: bool = False
) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    query = f"select * exclude (call_number) from ({calls_query(shape, first, last, only_duplicates)})"
    with connect(memory_limit="4GB") as connection:
        connection.execute(f"copy ({query}) to {literal(path)} (header)")


def calls_query(shape: Shape, first: int = 0, last: int | None = None, only_duplicates: bool = False) -> str:
    """Calls `first` to `last`, in order of time. Every 200th is followed by a copy of itself."""
    last = shape.calls if last is None else last
    rows = f"""
        select n - (n + 1) // {ONE_DUPLICATE_IN + 1} as call_number
        from range({first + first // ONE_DUPLICATE_IN}, {last + last // ONE_DUPLICATE_IN}) as numbers (n)
        where {f"n % {ONE_DUPLICATE_IN + 1} = {ONE_DUPLICATE_IN}" if only_duplicates else "true"}"""

    def pick(salt: int, count: int) -> str:
        return f"cast(hash(call_number * 16 + {salt}) % {count} as integer)"

    home = f"{[list(codes) for _, *codes in TARIFFS.values()]}[1 + office % {len(TARIFFS)}]"
    carriers = shape.accounts // len(TARIFFS)
    return f"""
        select
            call_number,
            timestamp '{shape.first_day}' + to_seconds(call_number * {shape.days * DAY} // {shape.calls}) as started_at,
            if({pick(1, 10)} = 0, 0, {pick(2, 90)} * {pick(3, 90)} + 1) * 0.1 as duration_seconds,
            if(is_originating, 'originating', 'terminating') as direction,
            if(is_originating, near, far) as calling_number,
            if(is_originating, far, near) as called_number,
            printf('%04d', 200 + (office // {len(TARIFFS)} * 3 + {pick(4, shape.accounts_an_office)}) % {carriers})
                as carrier,
            printf('OFFICE%03dDS0', office) as end_office,
            ['direct', 'direct', 'tandem', 'common'][1 + {pick(5, 4)}] as route,
            'c' || call_number as call_id
        from (
            select *,
                {home}[1] || '555' || (1000 + {pick(6, 9000)}) as near,
                if({pick(7, 10)} = 0, '+1', '') || case
                    when kind < 45 then {home}[1 + kind % 2]
                    when kind < 92 then {ELSEWHERE}[1 + kind % {len(ELSEWHERE)}]
                    when is_originating then '800'
                end || '555' || (1000 + {pick(8, 9000)}) as far
            from (
                select *, {pick(9, shape.offices)} as office, {pick(10, 2)} = 0 as is_originating,
                    {pick(11, 100)} as kind
                from ({rows})
            )
        )"""


def split_file(path: Path, folder: Path, files: int) -> None:
    folder.mkdir(parents=True)
    size = path.stat().st_size // files + 1
    with path.open("rb") as whole:
        header = whole.readline()
        for number in range(files):
            (folder / f"{number:05}.csv").write_bytes(header + whole.read(size) + whole.readline())
