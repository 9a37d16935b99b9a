"""Seeded calls on the fictional numbers 555-0100 to 555-0199, with the flaws that real feeds have."""

from pathlib import Path

from tollbook.demo.carrier import TRAFFIC
from tollbook.sql import Connection, create_table, literal

ELSEWHERE = ["212", "312", "415", "617", "713", "206", "404", "303", "416"]
COLUMNS = "started_at, duration_seconds, direction, calling_number, called_number, carrier, end_office, route, call_id"

LATE_DAYS = "end_office = 'PHLAPA01DS0' and day between '2024-05-28' and '2024-05-31'"
LOST_DAYS = """
    (end_office = 'PHLAPA01DS0' and day = '2024-06-18')
    or (end_office = 'BLTMMD04DS0' and day between '2024-06-11' and '2024-06-12')"""
BROKEN_ROWS = """\
2024-06-20 25:61:00,84.0,originating,3055550111,8135550112,0701,MIAMFL03DS0,direct,bad-1
2024-06-21 10:02:00,-1,terminating,8135550113,3055550114,0702,MIAMFL03DS0,direct,bad-2
2024-06-24 09:15:07,212.4,terminating,90455501
"""


def make_calls(connection: Connection) -> None:
    streams = [
        {"end_office": office, "carrier": carrier, "volume": volume, "home": " ".join(codes)}
        for office, (codes, carriers) in TRAFFIC.items()
        for carrier, volume in carriers.items()
    ]
    types = {"end_office": "varchar", "carrier": "varchar", "volume": "integer", "home": "varchar"}
    create_table(connection, "streams", types, streams)
    # MD5 gives the same draws on every version of DuckDB.
    connection.execute(f"""
        create macro draw(seed, place, choices)
            as cast(('0x' || substr(seed, place * 3 + 1, 3)) as integer) * choices // 4096;
        create table calls as
        with days as (
            select *, cast(moment as date) as day, string_split(home, ' ') as codes,
                volume * if(isodow(moment) > 5, 45, 100) * (88 + draw(md5(end_office || carrier || day), 0, 25))
                * if(end_office = 'MIAMFL03DS0' and carrier = '0702' and month(moment) = 6, 2, 1) // 10000 as calls
            from streams, range(timestamp '2024-01-01', timestamp '2024-07-01', interval 1 day) as moments (moment)
        ),
        drawn as (
            select *, md5(end_office || carrier || day || number) as seed,
                carrier != '0704' and draw(seed, 0, 100) < 55 as is_originating, draw(seed, 1, 100) as kind,
                codes[1] || '55501' || printf('%02d', draw(seed, 2, 100)) as near,
                case
                    when kind < 52 then codes[1 + kind % 3]
                    when kind < 90 then {ELSEWHERE}[1 + kind % {len(ELSEWHERE)}]
                    when is_originating then ['800', '888', '877'][1 + kind % 3]
                    when kind < 96 then codes[2]
                end || '55501' || printf('%02d', draw(seed, 3, 100)) as far
            from (select *, unnest(range(calls)) as number from days)
        )
        select day, seed,
            moment + to_seconds(6 * 3600 + draw(seed, 4, 8 * 3600) + draw(seed, 5, 9 * 3600)) as started_at,
            if(draw(seed, 6, 25) = 0, 0, 60 + draw(seed, 7, 150) * draw(seed, 8, 150)) * 0.1 as duration_seconds,
            if(is_originating, 'originating', 'terminating') as direction,
            case
                when is_originating then near
                when end_office = 'PHLAPA01DS0' and carrier = '0702' and draw(seed, 9, 100) < 55 then null
                when kind % 7 = 0 then '+1' || far
                else far
            end as calling_number,
            if(is_originating, far, near) as called_number,
            if(day >= '2024-06-17' and end_office = 'PITBPA02DS0' and seed like '%a', '0799', carrier) as carrier,
            end_office,
            if(draw(seed, 9, 4096) % 4 = 0, 'tandem', 'direct') as route,
            right(seed, 10) as call_id
        from drawn
        where not ({LOST_DAYS})""")
    connection.execute("""
        insert into calls from calls where seed like '%00';
        insert into calls select * replace (duration_seconds + 30 as duration_seconds)
            from calls where seed like '%7' and day = '2024-06-06' and end_office = 'BLTMMD04DS0';
        update calls set duration_seconds = 39 * 3600 where seed = (
            select min(seed) from calls
            where day = '2024-06-07' and end_office = 'MIAMFL03DS0' and direction = 'originating'
        )""")


def _write(connection: Connection, path: Path, condition: str, columns: str = COLUMNS) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    rows = f"select {columns} from calls where {condition} order by started_at, call_id, duration_seconds"
    connection.execute(f"copy ({rows}) to {literal(path)} (header)")


def write_months(connection: Connection, cdrs: Path, months: range) -> None:
    for office in TRAFFIC:
        for month in months:
            condition = f"end_office = '{office}' and month(day) = {month} and not ({LATE_DAYS})"
            _write(connection, cdrs / office / f"2024-{month:02}.csv", condition)


def write_june_and_a_late_file(connection: Connection, cdrs: Path) -> None:
    write_months(connection, cdrs, range(6, 7))
    with (cdrs / "MIAMFL03DS0" / "2024-06.csv").open("a") as june:
        june.write(BROKEN_ROWS)
    _write(connection, cdrs / "PHLAPA01DS0" / "2024-05-late.csv", LATE_DAYS)
    # A tandem's own records of calls that the switch has too: other ids, times in UTC, and trunks.
    as_the_tandem_has_it = """
        started_at + interval 4 hours as started_at, duration_seconds, direction, calling_number, called_number,
        nullif(carrier, '0703') as carrier, end_office, route, 't' || call_id as call_id,
        'TG-' || carrier as in_trunk"""
    overlap = "end_office = 'PITBPA02DS0' and direction = 'terminating' and day between '2024-06-03' and '2024-06-07'"
    _write(connection, cdrs / "tandem" / "2024-06.csv", f"{overlap} and route = 'tandem'", as_the_tandem_has_it)
