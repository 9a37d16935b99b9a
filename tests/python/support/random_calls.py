"""Seeded calls with all that makes billing hard: copies, time zones, month ends and unknown numbers."""

import datetime as dt
from zoneinfo import ZoneInfo

from support.company import NUMBERS, OUT_OF_STATE, TOLL_FREE

TARIFFS = ("x5-pa", "xo-fl", "peerless-pa", "xchange-md")
FIRST_DAY = dt.datetime(2024, 2, 25)


def random_calls(random, tariff, count):
    """Without end office and carrier. Each has a distinct start, so the only copies are those of `with_duplicates`."""
    near, in_state = NUMBERS[tariff]
    calls = []
    for second in random.sample(range(40 * 86400), count):
        direction = random.choice(["originating", "terminating"])
        ends = [near, random.choice([in_state, in_state, OUT_OF_STATE, TOLL_FREE, ""])]
        start = (FIRST_DAY + dt.timedelta(seconds=second)).replace(tzinfo=dt.UTC)
        local = start.astimezone(ZoneInfo("America/New_York"))
        calls.append(
            {
                "started_at": random.choice([start.isoformat(), local.isoformat(), f"{local:%Y-%m-%d %H:%M:%S}"]),
                "duration_seconds": random.choice(["0", f"{random.randrange(1, 4000)}.{random.randrange(1000):03}"]),
                "direction": direction,
                "calling_number": ends[direction == "terminating"],
                "called_number": ends[direction == "originating"],
                "route": random.choice(["direct", "common", "tandem"]),
                "call_id": random.choice(["", f"c{second}"]),
                "toll_free_query": "no",
            }
        )
    return calls


def with_duplicates(random, calls, count):
    return calls + [dict(call) for call in random.choices(calls, k=count)]
