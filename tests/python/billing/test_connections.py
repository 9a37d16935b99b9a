"""One connection is billed once: legs, start and stop rows, and rows of one minute, as the store has them."""

import datetime as dt

import pytest
from support.stored_calls import CALLED, CALLER, Store, row

IN, OUT = "terminating", "originating"
DAY, MIDNIGHT = 86400, 43200
TOLL_FREE = 8005550103
A, B, C = (letter * 36 for letter in "abc")


def changed(rows, **columns):
    return [each | columns for each in rows]


def leg(start, seconds, uuid, other=None, ring=0, **columns):
    """A FreeSWITCH row."""
    return row(start, seconds, ring, call_id=uuid, in_leg=uuid, out_leg=other, direction=OUT, carrier="1") | columns


def event(start, kind, call_id="a", **columns):
    """A stop has nothing but its time and id."""
    call = row(start, direction=OUT, carrier="1", seizure_ms=None)
    bare = {"started_at": call["started_at"], "duration_ms": 0}
    return (call if kind == "start" else bare) | {"event": kind, "call_id": call_id} | columns


def minute(text, **columns):
    return row(0, 20, direction=OUT, carrier="1", row_text=text) | columns


THREE_WAY = [row(0, 180, 5, ("ixc-1", "desk1-2")), row(65, 240, 0, ("ixc-1", "desk2-3"))]
QUEUE = [row(0, 0, 10, ("ixc-1", "a-2")), row(0, 0, 10, ("ixc-1", "b-3")), row(0, 50, 10, ("ixc-1", "c-4"))]
CONFERENCE = [row(0, 100, 5, ("desk-1", "ixc-2")), row(30, 70, 5, ("desk-1", "ixc-3"))]
OLD_THREE_WAY = changed(THREE_WAY, in_leg=None, out_leg=None, answered_at=None)

# The rows, or the files with their store format; the seconds by direction; the calls; the notes on the other records.
CASES = {
    "three-way": (THREE_WAY, {IN: 300}, 1, {"merged": 1}),
    **{
        f"three-way, set {direction}{'' if trunk == 'ixc' else ', unlisted'}": (
            changed(THREE_WAY, in_trunk=trunk, direction=direction, carrier="1"), {direction: 300}, 1, {"merged": 1}
        )
        for direction in (IN, OUT)
        for trunk in ("ixc", "other")
    },
    "three-way from seizure": (changed(THREE_WAY, timed_from_seizure=IN), {IN: 305}, 1, {"merged": 1}),
    "three-way with no ids": (changed(THREE_WAY, call_id=None), {IN: 300}, 1, {"merged": 1}),
    "three-way with no answer times": (changed(THREE_WAY, answered_at=None), {IN: 300}, 1, {"merged": 1}),
    "three-way loaded twice": ([(THREE_WAY[:1], 2), (THREE_WAY, 2)], {IN: 300}, 1, {"merged": 1, "duplicate": 1}),
    "three-way over format 1": ([(OLD_THREE_WAY, 1), (THREE_WAY, 2)], {IN: 300}, 1, {"merged": 1, "duplicate": 2}),
    "queue": (QUEUE, {IN: 50}, 1, {"merged": 2}),
    "queue from seizure": (changed(QUEUE, timed_from_seizure="both"), {IN: 60}, 1, {"merged": 2}),
    "queue with no second channel": (changed(QUEUE, out_leg=None), {IN: 50}, 1, {"duplicate": 2}),
    "queue over format 1": (
        [(changed(QUEUE, in_leg=None, out_leg=None), 1), (QUEUE, 2)], {IN: 50}, 1, {"merged": 2, "duplicate": 3}
    ),
    "blind transfer, less its ringing": (
        [row(0, 20, 10, ("ixc-1", "bob-2")), row(30, 60, 5, ("ixc-1", "eve-3"))], {IN: 80}, 1, {"merged": 1}
    ),
    "called channel becomes the caller": (
        [row(0, 20, 10, ("bob-1", "ixc-2")), row(30, 60, 0, ("ixc-2", "eve-3"))], {OUT: 80}, 1, {"merged": 1}
    ),
    "three-way call out": (
        [row(48, 15, 5, ("bob-2", "ixc-3")), row(68, 70, 0, ("ann-1", "ixc-3")), row(68, 70, 0, ("bob-2", "ixc-3"))],
        {OUT: 85}, 1, {"merged": 2},
    ),
    "local channels": (
        [row(0, 50, 10, ("ixc-1", "local-00000001;1")), row(0, 50, 10, ("local-00000001;2", "desk-2"))], {IN: 50}, 1, {}
    ),
    "two calls out in a conference": (changed(CONFERENCE, connection_id="x"), {OUT: 170}, 2, {}),
    "two calls out on an unlisted trunk": (
        changed(CONFERENCE, out_trunk="other", direction=OUT, carrier="1"), {OUT: 170}, 2, {}
    ),
    "two calls out at once": ([CONFERENCE[0], row(0, 70, 5, ("desk-1", "ixc-3"))], {OUT: 170}, 2, {}),
    "two calls out that outlast the desk": (
        [*CONFERENCE, row(35, 100, 0, ("ixc-2", "ixc-3"))], {OUT: 230}, 2, {"merged": 1}
    ),
    "a forwarded call": ([row(0, 60, 5, ("mci-1", "ixc-2"))], {IN: 60}, 1, {}),
    "one agent's channel": (
        changed([row(0, 60, 0, ("x-2", "agent-1")), row(60, 60, 0, ("x-3", "agent-1"))], direction=IN, carrier="1"),
        {IN: 120}, 2, {},
    ),
    "a suffix after a restart": (
        [row(0, 60, 0, ("bob-1", "ixc-2")), row(200, 60, 0, ("ixc-2", "eve-3"))], {OUT: 60, IN: 60}, 2, {}
    ),
    "a line seized again": (
        [row(0, 60, 0, ("bob-1", "1-1")), row(65, 60, 0, ("eve-2", "1-1"))], {OUT: 120}, 2, {}
    ),
    "one suffix at two offices": ([THREE_WAY[0], THREE_WAY[1] | {"end_office": "PB"}], {IN: 420}, 2, {}),
    **{
        f"names reused, {direction}, {'ids' if has_ids else 'no ids'}": (
            [row(start, 60, 0, channels, call_id=str(start) if has_ids else None) for start in (0, 10, 20)],
            {direction: 180}, 3, {},
        )
        for direction, channels in ((IN, ("ixc-1", "desk-2")), (OUT, ("desk-1", "ixc-2")))
        for has_ids in (True, False)
    },
    "a copy on another carrier's trunk": (
        [THREE_WAY[0], THREE_WAY[0] | {"in_trunk": "mci"}], {IN: 180}, 1, {"conflicting": 1}
    ),
    "both legs": ([leg(0, 600, A, B), leg(0, 600, B, A)], {OUT: 600}, 1, {"merged": 1}),
    "a second leg that names none": ([leg(1, 600, B, ring=4), leg(0, 600, A, B, ring=5)], {OUT: 600}, 1, {"merged": 1}),
    "two records of one session": (
        [leg(0, 60, A, call_id="in"), leg(1, 60, A, call_id="out")], {OUT: 61}, 1, {"merged": 1}
    ),
    "three legs": ([leg(0, 100, A, C), leg(1, 40, B, A), leg(50, 50, C)], {OUT: 100}, 1, {"merged": 2}),
    "legs of two carriers": ([leg(0, 60, A, B), leg(0, 60, B, A, carrier="2")], {OUT: 120}, 2, {}),
    "two calls that name one absent leg": ([leg(0, 60, A, C), leg(10, 60, B, C)], {OUT: 120}, 2, {}),
    "start and stop": ([([event(60, "stop")], 2), ([event(0, "start")], 2)], {OUT: 60}, 1, {"stop": 1}),
    "repeats and a re-INVITE": (
        [
            *[event(0, "start")] * 2,
            event(30, "start", calling_number_digits=CALLED, called_number_digits=CALLER),
            *[event(60, "stop")] * 2,
            event(62, "stop"),
        ],
        {OUT: 60}, 1, {"duplicate": 2, "merged": 1, "stop": 2},
    ),
    "an id used again": (
        [event(0, "start"), event(60, "stop"), event(100, "start"), event(130, "stop")], {OUT: 90}, 2, {"stop": 2}
    ),
    "an id used again after a lost stop": (
        [event(0, "start"), event(100, "start", called_number_digits=CALLED + 1), event(130, "stop")],
        {OUT: 30}, 1, {"no_stop": 1, "stop": 1},
    ),
    "an id used again with a lost start": (
        [event(0, "start"), event(60, "stop"), event(600, "stop")], {OUT: 60}, 1, {"no_start": 1, "stop": 1}
    ),
    "one id at two offices": (
        [event(at, kind, end_office=office) for office, at, kind in
         [("PA", 0, "start"), ("PB", 10, "start"), ("PA", 60, "stop"), ("PB", 80, "stop")]],
        {OUT: 130}, 2, {"stop": 2},
    ),
    "events with no id": ([event(0, "start", None), event(9, "stop", None)], {}, 0, {"no_stop": 1, "no_start": 1}),
    "a stop after four days": ([event(0, "start"), event(4 * DAY, "stop")], {}, 0, {"no_stop": 1, "no_start": 1}),
    "a stop in UTC": ([event(0, "start"), event(4 * 3600 + 60, "stop", clock="UTC")], {OUT: 60}, 1, {"stop": 1}),
    "a stop with a duration": ([event(0, "start"), event(65, "stop", duration_ms=60000)], {OUT: 60}, 1, {"stop": 1}),
    "rows of one minute that differ": ([minute("a"), minute("b")], {OUT: 40}, 2, {}),
    "identical rows": ([minute("a")] * 3, {OUT: 20}, 1, {"identical": 2}),
    "identical rows of a growing log": (
        [([minute("a")] * copies, 2) for copies in (1, 2, 2)], {OUT: 20}, 1, {"identical": 1, "duplicate": 3}
    ),
    "rows of one minute over format 1": (
        [([minute(None)] * 2, 1), ([minute("a"), minute("b")], 2)], {OUT: 40}, 2, {"duplicate": 2}
    ),
    "a continuation row, loaded twice": (
        [([minute(None, call_id="a"), minute("2", call_id="a", duration_ms=9000)], 2)] * 2, {OUT: 29}, 2,
        {"duplicate": 2},
    ),
}  # fmt: skip
START = {name: 10 * DAY * number for number, name in enumerate(CASES)}


@pytest.fixture(scope="module")
def store(tmp_path_factory):
    """Each case has ten days to itself, in one roll-up."""
    store, files = Store(tmp_path_factory.mktemp("connections")), {}
    for name, (rows, *_) in CASES.items():
        shift = dt.timedelta(seconds=START[name])
        for number, (calls, store_format) in enumerate(rows if isinstance(rows[0], tuple) else [(rows, 2)]):
            files.setdefault((store_format, number), []).extend(
                {key: cell + shift if isinstance(cell, dt.datetime) else cell for key, cell in call.items()}
                for call in calls
            )
    for (store_format, _), rows in sorted(files.items()):
        store.load(rows, store_format)
    return store.roll_up()


@pytest.mark.parametrize("name", CASES)
def test_a_connection_has_the_union_of_its_rows(store, name):
    _, seconds, calls, notes = CASES[name]
    first = row(START[name])["started_at"].date()
    case = Store(None)
    case.usage = [each for each in store.usage if 0 <= (each["usage_date"] - first).days < 10]
    billed = case.totals("duration_ms", "direction", call_state="billable")
    assert {direction: ms / 1000 for (direction,), ms in billed.items()} == seconds
    assert sum(case.totals("records", call_state="billable").values()) == calls
    assert {note: count for (note,), count in case.totals("records", "record_note").items() if note} == notes


def test_a_connection_is_of_the_day_on_which_it_began_with_one_query(tmp_path):
    first, later = row(MIDNIGHT - 20, 30, 0, ("bob-1", "ixc-2")), row(MIDNIGHT + 10, 60, 0, ("eve-3", "ixc-2"))
    store = Store(tmp_path).load(changed([later], called_number_digits=TOLL_FREE)).roll_up()
    assert store.totals("duration_ms", "usage_date", call_state="billable") == {(dt.date(2024, 6, 1),): 60_000}
    store.load(changed([first], called_number_digits=TOLL_FREE)).roll_up()
    assert store.totals("duration_ms", "usage_date", call_state="billable") == {(dt.date(2024, 5, 31),): 90_000}
    assert store.totals("toll_free_queries", call_state="billable") == {(): 1}


def test_a_later_file_completes_a_start(tmp_path):
    store = Store(tmp_path).load([event(MIDNIGHT - 20, "start", called_number_digits=TOLL_FREE)]).roll_up()
    assert store.totals("records", "call_state", "record_note") == {("not_billable", "no_stop"): 1}
    store.load([event(MIDNIGHT + 2 * DAY, "stop")]).roll_up()
    billed = store.totals("duration_ms", "usage_date", "toll_free_queries", call_state="billable")
    assert billed == {(dt.date(2024, 5, 31), 1): (2 * DAY + 20) * 1000}
