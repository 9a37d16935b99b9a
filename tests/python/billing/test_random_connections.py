"""For any connections, the models bill the seconds that a count by hand gives, however the files arrive."""

from collections import Counter
from random import Random

import pytest
from support.stored_calls import Store, random_connection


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
