"""For any connections, the models bill the seconds that a count by hand gives, however the files arrive."""

from collections import Counter
from random import Random

import pytest
from support.stored_calls import Store, row

DAYS = 12


def random_connection(random, number):
    """Its rows, its direction and the seconds in which it was answered. Many begin just before midnight."""
    start = random.randrange(DAYS) * 86400 + random.choice([43200 - random.randrange(300), random.randrange(40000)])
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


@pytest.mark.parametrize("seed", [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(1, 8))])
def test_the_union_is_billed_and_no_order_of_files_changes_it(tmp_path, seed):
    random, expected, rows = Random(seed), Counter(), []
    for number in range(300):
        own, direction, seconds = random_connection(random, number)
        rows += own
        expected[own[0]["started_at"].date(), direction] += 1000 * seconds
    rows.sort(key=lambda each: each["started_at"])
    cuts = sorted(random.sample(range(10, len(rows)), 4))
    files = [rows[max(first - 10, 0) : last] for first, last in zip([0, *cuts], [*cuts, None], strict=True)]
    store = Store(tmp_path)
    for file in random.sample(files, len(files)):
        store.load(file).roll_up()
    assert store.totals("duration_ms", "usage_date", "direction", call_state="billable") == +expected
    assert store.totals("records") == {(): sum(map(len, files))}

    rebuilt = Store(tmp_path)
    rebuilt.manifest = store.manifest
    assert sorted(map(str, rebuilt.roll_up().usage)) == sorted(map(str, store.usage))
