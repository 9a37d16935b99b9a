"""XML, JSON and key=value files give their records, all of them, or a refusal."""

import io
import json
import random
import tracemalloc

import pytest

from tollbook.text.decoding import UnreadableError
from tollbook.text.documents import detect_shape, entries

CALL = {"from": "4105550100", "to": "3015550111", "start": "2026-03-02T09:00:00", "seconds": "60.10"}
BODY = "".join(f"<{name}>{value}</{name}>" for name, value in CALL.items())
X = f"<call>{BODY}</call>"
J = json.dumps(CALL).replace('"60.10"', "60.10")
PRETTY = json.dumps(CALL, indent=2)
ATTRIBUTES = " ".join(f'{name}="{value}"' for name, value in CALL.items())
PAIRS = "".join(f'<field name="{name}">{value}</field>' for name, value in CALL.items())
PROLOG = '<?xml version="1.0"?>\n'
LEGS = f"<legs><leg>{BODY}</leg><leg>{BODY}</leg></legs>"


def read(text, record=None, is_cut=False, shape=None):
    data = text if isinstance(text, bytes) else text.encode()
    return list(entries(shape or detect_shape(data), io.BytesIO(data), record, is_cut=is_cut))


DOCUMENTS = {
    "one document": (f"{PROLOG}<calls>\n{X}\n{X}\n</calls>\n", 2),
    "a list of one": (f"<calls>{X}</calls>", 1),
    "one, under a heading": (f"<export><head><made>2026-04-01</made><n>1</n></head>{X}</export>", 1),
    "one, by another name": (f'<usage made="2026-04-01"><item>{BODY}</item></usage>', 1),
    "a record a line": (f"{X}\n{X}\n{X}\n", 3),
    "documents run together": (f"{PROLOG}<calls>{X}{X}</calls>{PROLOG}<calls>{X}</calls>", 3),
    "one file a call": (PROLOG + X, 1),
    "attributes": (f"<rows><row {ATTRIBUTES}/><row {ATTRIBUTES}/></rows>", 2),
    "namespaces": ("<a:calls xmlns:a='urn:a'>" + (X * 2).replace("<", "<a:").replace("<a:/", "</a:") + "</a:calls>", 2),
    "pairs": (f"<dump><table name='cdr'><row>{PAIRS}</row><row>{PAIRS}</row></table></dump>", 2),
    "groups": (f"<x><day n='1'>{X}</day><day n='2'>{X}{X}</day></x>", 3),
    "a bare doctype": (f"{PROLOG}<!DOCTYPE calls>\n<calls>{X}</calls>", 1),
    "lists of one, run together": (f'<calls n="1">{X}</calls>' * 30 + f'<calls n="2">{X}{X}</calls>', 32),
    "a trailer": (f"<calls>{X}{X}<totals><at>2026-04-01</at><secs>1</secs><duration>1</duration></totals></calls>", 2),
    "no calls": ("<calls/>", 0),
    "an array": (f"[{J},\n{J}]", 2),
    "under a key": (f'{{"account": "4105550100", "since": "2026-03-01", "calls": [{J}], "next": null}}', 1),
    "under other keys": (f'{{"links": [{{"rel": "self"}}], "result": {{"items": [{J}, {J}]}}}}', 2),
    "lines": (f"{J}\r\n\r\n{J}\r\n{J}", 3),
    "lines of a logger": (f"Mar  2 09:01:00 sbc cdr[7]: {J}\n" * 2, 2),
    "pages": (f'{{"data": [{J}, {J}]}}\n{{"data": [{J}]}}\n', 3),
    "objects run together": (PRETTY + PRETTY + J, 3),
    "one object": (PRETTY, 1),
    "an empty list": ('{"count": 0, "calls": []}', 0),
    "an empty day": ('{"day": "2026-03-02", "seconds": 0, "calls": []}', 0),
    "a key that repeats": (f'{{"call": {J}, "call": {J}}}', 2),
}


@pytest.mark.parametrize(("text", "count"), DOCUMENTS.values(), ids=DOCUMENTS)
def test_the_records_are_found(text, count):
    assert [(entry.line, entry.fields) for entry in read(text)] == [(line + 1, CALL) for line in range(count)]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "windows-1251"])
def test_an_encoding_is_marked_or_declared(encoding):
    text = f'<?xml version="1.0" encoding="{encoding}"?><call>{BODY}<name>Юг</name></call>'
    assert read(text.encode(encoding))[0].fields["name"] == "Юг"


def test_fields_are_named_by_path():
    parties = '<party type="to"><n>2</n></party><party type="from"><n>1</n></party>'
    (entry,) = read(f'<call>{BODY}<cost unit="usd">1</cost>{parties}{LEGS}</call>')
    wanted = {"cost": "1", "cost/unit": "usd", "party[from]/n": "1", "legs/leg[2]/to": "3015550111"}
    assert wanted.items() <= entry.fields.items()
    (entry,) = read('{"a": {"b": [1e3, null]}, "ok": true, "id": 12345678901234567890, "s": "\\ud800"}')
    assert entry.fields == {"a/b": "1e3", "a/b[2]": "", "ok": "true", "id": "12345678901234567890", "s": "?"}


@pytest.mark.parametrize("key", ["records", "data", "found"])
@pytest.mark.parametrize("count", [1, 2])
def test_a_calls_legs_are_not_taken_for_calls(key, count):
    found = read(json.dumps({key: [CALL | {"legs": [CALL] * 3}] * count}))
    assert [entry.fields["legs[3]/to"] for entry in found] == ["3015550111"] * count


def test_a_row_of_values_has_its_fields_by_position():
    (entry,) = read('{"columns": ["at", "to"], "rows": [["2026-03-02 09:00", 3015550111]]}')
    assert entry.fields == {"field_1": "2026-03-02 09:00", "field_2": "3015550111"}


def test_a_call_in_two_parts_is_one_record():
    (entry,) = read("<s><at><start>2026-03-02 09:00</start><secs>5</secs></at><who><to>3015550111</to></who></s>")
    assert list(entry.fields) == ["at/start", "at/secs", "who/to"]


def test_freeswitch_values_are_decoded():
    flow = f"<callflow>{BODY}</callflow>"
    (entry,) = read(f"<cdr><variables><at>2026-03-02%2009%3A00%3A00</at></variables>{flow}{flow}</cdr>")
    assert entry.fields["variables/at"] == "2026-03-02 09:00:00"


def test_records_of_two_names_are_asked_about_and_then_told_apart():
    text = f"<calls>{f'<in>{BODY}</in>' * 2}<out>{BODY}</out></calls>"
    with pytest.raises(UnreadableError, match=r"calls/in\|calls/out"):
        read(text)
    assert [entry.fields["record_name"] for entry in read(text, "calls/in|calls/out")] == ["in", "in", "out"]
    assert len(read(text, "in")) == 2


REFUSED = {
    "an entity": (f'<!DOCTYPE c [<!ENTITY a "b">]><calls>{X}</calls>', None, "DTD"),
    "an outside DTD": (f'<!DOCTYPE c SYSTEM "calls.dtd"><calls>{X}</calls>', None, "DTD"),
    "an undeclared entity": ("<call><to>&a;</to></call>", None, "undefined entity"),
    "deep XML": ("<a>" * 5000 + "</a>" * 5000, None, "levels deep"),
    "deep JSON": ('{"a":' * 5000 + "1" + "}" * 5000, None, "levels deep"),
    "deep lists": ("[" * 5000, None, "levels deep"),
    "a large XML value": (f"<calls>{X}<call><a>{'x' * 2**22}</a></call></calls>", None, "over 1 MB"),
    "a large JSON value": (f'[{J}, {{"a": "{"x" * 2**22}"}}]', None, "over 1 MB"),
    "a large record": (f'[{J}, {{"a": [{f"""{json.dumps("x" * 999)},""" * 3000} 1]}}, {J}]', None, "over 1 MB"),
    "cut XML": (f"<calls>{X}{X}", None, "ends before"),
    "cut JSON": (f'{{"calls": [{J}, {J[:30]}', None, "ends before"),
    "broken JSON": (f"[\n{J},\n{{'a': 1}},\n{J}]", None, "not valid JSON.*3"),
    "a record never closed": (f"{X}\n<call>{BODY}\n{X}\n", "call", "never closed"),
    "a second list, far down": (f'{{"in": [{",".join([J] * 20000)}], "out": [{J}]}}', None, r"in\|out"),
    "a group of two, far down": (
        f"<x>{f'<day n={chr(34) * 2}>{X}</day>' * 9000}<day>{X}{X}</day></x>",
        None,
        "many calls",
    ),
    "one of each kind": (f"<day><n>2</n><in>{BODY}</in><out>{BODY}</out></day>", None, r"day/in\|day/out"),
    "a call, or its legs": (f"<session>{BODY}{LEGS}</session>", None, "could be one call"),
    "a record that is not there": (f"<calls>{X}</calls>", "cdr", "has no 'cdr'"),
    "the list as the record": (f"<calls>{X}{X}</calls>", "calls", "record: call"),
    "an unknown encoding": ('<?xml version="1.0" encoding="rot13"?><a/>', None, "rot13"),
}


@pytest.mark.parametrize(("text", "record", "cause"), REFUSED.values(), ids=REFUSED)
def test_a_refusal_gives_its_cause(text, record, cause):
    with pytest.raises(UnreadableError, match=cause):
        read(text, record)


def test_a_bad_line_is_one_fault():
    found = read(f'{J}\n{{"from": \n{J}\n{J}\n')
    assert [(entry.line, bool(entry.fault)) for entry in found] == [(1, False), (2, True), (3, False), (4, False)]


@pytest.mark.parametrize("record", [X, J, PRETTY, "from='4105550100',to='3015550111',secs='60'"])
def test_a_log_may_end_anywhere_in_its_last_record(record):
    for length in range(1, len(record)):
        text = f"{record}\n{record}\n{record[:length]}"
        if not text.endswith("secs="):
            assert [entry.is_unfinished for entry in read(text)] == [False, False, True], text
        assert [entry.fault for entry in read(text, is_cut=True)] == [None, None]


@pytest.mark.parametrize(("start", "record"), [("<calls>", X), ('{"calls": [', J + ",")])
def test_the_head_of_a_document_gives_its_whole_records(start, record):
    for length in range(len(record) - 1):
        assert [entry.fields for entry in read(start + record * 2 + record[:length], is_cut=True)] == [CALL] * 2


@pytest.mark.parametrize(("start", "record", "end"), [("<calls>", X, "</calls>"), ('{"calls": [', J + ",", J + "]}")])
def test_a_document_on_one_line_is_not_held_in_memory(start, record, end):
    stream = io.BytesIO((start + (record + " " * 4000) * 6000 + end).encode())
    tracemalloc.start()
    count = sum(1 for _ in entries("xml" if start == "<calls>" else "json", stream))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert count == 6000 + end.count("from")
    assert peak < 12 * 2**20


LOGS = {
    "2026-03-02 09:01:00,END,Secs='60',Name='O'Neil, Pat',MOS='4','3'": {
        "logged_at": "2026-03-02 09:01:00",
        "word_1": "END",
        "Secs": "60",
        "Name": "O'Neil, Pat",
        "MOS": "4",
        "MOS[2]": "3",
    },
    'at=2026-03-02 09:00:00 to=sip:1@h;user=phone name="a \\"b\\" c=d" x= secs=60': {
        "at": "2026-03-02 09:00:00",
        "to": "sip:1@h;user=phone",
        "name": 'a "b" c=d',
        "x": "",
        "secs": "60",
    },
    "a=1 | Start Time = 09:00 | b=x y | b=2": {"a": "1", "Start Time": "09:00", "b": "x y", "b[2]": "2"},
    "Mar  2 09:00:00 sip1 /sbin/kamailio[7]: NOTICE: acc [acc.c:2]: ACC: call missed: code=486;reason=Busy Here;tag=": {
        "logged_at": "Mar  2 09:00:00",
        "log_host": "sip1",
        "log_program": "/sbin/kamailio",
        "acc": "call missed",
        "code": "486",
        "reason": "Busy Here",
        "tag": "",
    },
    'Mon Mar  2 09:01:00 2026\n\tAcct-Status-Type = Stop\n\tUser-Name = "a b"\n\tAcct-Session-Time = 60\n': {
        "logged_at": "Mon Mar  2 09:01:00 2026",
        "Acct-Status-Type": "Stop",
        "User-Name": "a b",
        "Acct-Session-Time": "60",
    },
}


@pytest.mark.parametrize(("line", "fields"), LOGS.items())
def test_pairs_are_read(line, fields):
    assert [entry.fields for entry in read(f"{line}\n{line}\n")] == [fields, fields]


@pytest.mark.parametrize(
    "table",
    [
        "version=14.2 encoding=ISO-8859-1\n1,,Start\n",
        "2026-03-02 09:00:00,60,sip:4105550100@h;user=phone;tag=1;lr=on\n",
        '1,"a=1,b=2,c=3,d=4"\n',
        'at\tmore\n2026-03-02\t{"a": 1}\n',
        "[start],[seconds]\n1,2\n",
        "<start>,<seconds>\n1,2\n",
        "",
    ],
)
def test_a_table_is_not_a_document(table):
    assert detect_shape(table.encode()) is None


def test_any_bytes_give_entries_or_a_refusal():
    chance = random.Random(15)
    seeds = [text.encode() for text in (*(text for text, _ in DOCUMENTS.values()), *LOGS)]
    outcomes = set()
    for _ in range(3000):
        data = bytearray(chance.choice(seeds))
        for _ in range(chance.randint(1, 4)):
            at, other = chance.randrange(len(data) + 1), chance.choice(seeds)
            patch = chance.choice([b"", chance.randbytes(2), other[chance.randrange(len(other)) :][:40]])
            data[at : at + chance.choice([0, 1, 9, 999])] = patch
        shape = detect_shape(bytes(data)) or chance.choice(["xml", "json", "key_value"])
        try:
            found = read(bytes(data), chance.choice([None, None, "call", "*", "."]), chance.random() < 0.2, shape)
        except UnreadableError:
            outcomes.add("refused")
            continue
        outcomes.add("read")
        assert len({entry.line for entry in found}) == len(found)
        for entry in found:
            "".join([entry.text, *entry.fields, *entry.fields.values()]).encode()
    assert outcomes == {"read", "refused"}
