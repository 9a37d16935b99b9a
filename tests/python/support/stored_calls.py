"""Rows written straight into a store, and rolled up by the per-call models without dbt."""

import datetime as dt
from collections import Counter
from functools import cache

from tollbook.project import PROJECT
from tollbook.sql import connect, create_table, literal, records
from tollbook.store import schema
from tollbook.store.manifest import DataFile, Load, Manifest
from tollbook.store.usage import note_links, plan_usage
from tollbook.warehouse.renderer import Models
from tollbook.warehouse.sources import add_calls

TABLES = ("int_repeated_hashes", "int_calls_compared", "int_connections", "int_paired_events", "int_calls_rolled_up")
NOON = dt.datetime(2024, 5, 31, 12)
CALLER, CALLED = 4125550101, 2155550100


def row(start, seconds=0, ring=0, channels=("", ""), **columns):
    """`start` is in seconds from noon on May 31. A channel is a trunk and a leg, as in `ixc-1`."""
    started_at = NOON + dt.timedelta(seconds=start)
    cells = {
        "started_at": started_at,
        "answered_at": started_at + dt.timedelta(seconds=ring) if seconds else None,
        "duration_ms": 1000 * seconds,
        "seizure_ms": 1000 * (ring + seconds),
        "calling_number_digits": CALLER,
        "called_number_digits": CALLED,
        "end_office": "PA",
    }
    for side, channel in zip(("in", "out"), channels, strict=True):
        if channel:
            trunk, leg = channel.split("-")
            cells |= {f"{side}_trunk": trunk, f"{side}_leg": leg if trunk.isdigit() else leg.zfill(8)}
    if channels[0]:
        cells["call_id"] = channels[0]
    return cells | columns


def random_connection(random, number):
    """Its rows, its direction and the seconds in which it was answered. Many begin just before midnight."""
    start = random.randrange(12) * 86400 + random.choice([43200 - random.randrange(300), random.randrange(40000)])
    direction = random.choice(["originating", "terminating"])
    if number % 4 == 0:
        seconds = random.choice([random.randrange(1, 600), random.randrange(1, 3 * 86400)])
        common = {"call_id": f"event {number}", "direction": direction, "carrier": "0288", "seizure_ms": None}
        times = [0, *random.choices(range(seconds), k=random.randrange(3))]
        rows = [row(start + at, event="start", **common) for at in times]
        return [*rows, row(start + seconds, event="stop", **common)], direction, seconds
    rows, answered, open_until = [], set(), start
    for index in range(random.randrange(1, 6)):
        ring, seconds = random.randrange(20), random.choice([0, random.randrange(400), random.randrange(9000)])
        channels = (f"ixc-{number}", f"desk-{number}x{index}")
        is_inbound = direction == "terminating" if index == 0 else random.random() < 0.5
        rows.append(row(start, seconds, ring, channels if is_inbound else channels[::-1]))
        answered |= set(range(start + ring, start + ring + seconds))
        open_until = max(open_until, start + ring + seconds)
        start = random.randint(start + 1, open_until + 1)
    return rows, direction, len(answered)


@cache
def _warehouse():
    """Trunks `ixc` and `1` are carrier 0288's, and `mci` is 0222's."""
    connection = connect(threads=1)
    connection.execute("""
        create table int_trunk_carriers as
        select *, 'direct' as route, null::varchar as end_office, 'terminating' as in_direction,
            'originating' as out_direction
        from (values ('IXC', '0288'), ('1', '0288'), ('MCI', '0222')) as trunks (trunk, carrier);
        create table int_office_places as
        select unnest(['PA', 'PB']) as end_office, 'America/New_York' as timezone, 'PA' as state,
            'terminating' as in_direction;
        create table int_area_code_places as
        from (values (412, 'PA', false), (215, 'PA', false), (800, null, true))
            as codes (area_code, place, is_toll_free)""")
    add_calls(connection, Manifest(PROJECT), set(), [])
    ready = ("int_trunk_carriers", "int_office_places", "int_area_code_places", *TABLES)
    models, queries = Models(connection, {name: name for name in ready}), {}
    for name in TABLES:
        queries[name] = models.render((PROJECT / f"models/intermediate/calls/{name}.sql").read_text())
        connection.execute(f"create table {name} as {queries[name]}")
    return connection, queries


class Store:
    def __init__(self, folder):
        self.manifest = Manifest(folder)
        self.usage, self.fingerprints = [], {}

    def load(self, rows, store_format=2):
        connection, _ = _warehouse()
        load_id, draft = len(self.manifest.loads) + 1, self.manifest.folder / "draft"
        numbered = [each | {"load_id": load_id, "line": line} for line, each in enumerate(rows, 1)]
        create_table(connection, "loading", schema.CALLS, numbered)
        connection.execute(f"copy loading to {literal(draft)} (format parquet)")
        data_file = DataFile.keep("calls", draft, self.manifest.folder, [load_id])
        data_file.days = sorted({each["started_at"].date().isoformat() for each in rows})
        data_file.timezones = sorted({each["clock"] for each in rows if each.get("clock")})
        note_links(self.manifest, [data_file])
        self.manifest.data_files.append(data_file)
        names = [f"{load_id}.csv", f"{load_id:064}", "default", "", "tollbook"]
        self.manifest.loads.append(Load(load_id, load_id, *names, len(rows), store_format=store_format))
        self.manifest.next_load_id = load_id + 1
        return self

    def roll_up(self):
        """Only the days whose fingerprint has changed, as a run does."""
        connection, queries = _warehouse()
        fingerprints = plan_usage(self.manifest, "").fingerprints
        changed = {dt.date.fromisoformat(day) for day, _ in fingerprints.items() - self.fingerprints.items()}
        add_calls(connection, self.manifest, changed, ["America/New_York"])
        for name, query in queries.items():
            connection.execute(f"create or replace table {name} as {query}")
        kept = [each for each in self.usage if each["usage_date"] not in changed]
        self.usage, self.fingerprints = kept + records(connection, f"from {TABLES[-1]}"), fingerprints
        return self

    def totals(self, measure, *keys, **where):
        found = Counter()
        for each in self.usage:
            if each["load_id"] is None and where.items() <= each.items():
                found[tuple(each[key] for key in keys)] += each[measure]
        return dict(found)
