"""Files that look plainer than they are. The seconds are worked with a pencil."""

import datetime as dt

import pytest
from support.inspecting import ROUTING, SET, Switchroom

from tollbook.intake.times import read_time, read_zone
from tollbook.intake.values import read_milliseconds

NAME = '""DOE, J" <4105550100>"'
PLAIN = "Start,From,To,Duration"


def table(header, *rows):
    """`AB` stands for two numbers, and `@` for a date."""
    text = "".join(f"{line}\n" for line in (header, *rows) if line)
    return text.replace("AB", "4105550100,3015550111").replace("@", "2026-03-02 ")


def lasting(heading, *durations):
    return table(f"Start,From,To,{heading}", *(f"@{at:02}:00:00,AB,{each}" for at, each in enumerate(durations)))


def asterisk_row(caller, hour):
    times = f'"@{hour}:00:00","@{hour}:00:05","@{hour}:01:05"'
    channels = f'"SIP/a-000000{hour}","SIP/b-000001{hour}"'
    return f'"","4105550100","3015550111","in",{caller},{channels},"Dial","SIP/b,30",{times},65,60,"ANSWERED","BILLING"'


READ = {
    "undoubled quotes round a comma": (table(PLAIN, f"@09:00:00,{NAME},3015550111,61"), 61),
    "the same with no header": (table("", *(f"@0{at}:00:00,{NAME},3015550111,{at}50" for at in (1, 4))), 600),
    "a quoted name in a bare field": (table(PLAIN, '@09:00:00,"DOE" <4105550100>,"3015550111","61"'), 61),
    "a total with a time": (table(PLAIN, "@09:00:00,AB,61", "@10:00:00,AB,9", "@23:59:59,Daily total:,,70"), 70),
    "a total in another column": (table(f"{PLAIN},Note", "@09:00:00,AB,61,", "@23:59:59,,,61,TOTAL"), 61),
    "a caller named Total": (table(f"{PLAIN},Name,Note", "@09:00:00,AB,61,Total,"), 61),
    "hhmmss by its heading": (lasting("Duration HHMMSS", "000216", "10001"), 136 + 3601),
    "mm.ss by its heading": (lasting("Duration (mm.ss)", "2.16", "6.4"), 136 + 400),
    "hh:mm by its heading": (lasting("Duration (hh:mm)", "0:02", "1:01"), 120 + 3660),
    "mmss by its digits": (lasting("Duration", *(f"01{at}" for at in range(40, 53))), 13 * 106),
    "mmss by the times": (table("Start,End,From,To,Duration", "@09:00:00,@09:02:16,AB,216"), 136),
    "fractions of a day": (lasting("Duration", *(f"{each / 86400:.12f}" for each in (61, 125, 47, 301, 19))), 553),
    "minutes and seconds apart": (lasting("Minutes,Seconds", "9,55", "0,7", "2,"), 595 + 7 + 120),
    "minutes that are the seconds rounded": (lasting("Minutes,Seconds", "1,55", "1,7"), 62),
    "time on hold": (lasting("Ring Time,Talk Time,Hold Time,Total Duration", "3,30,0,33", "10,215,71,296"), 316),
    "talk time that has the hold": (lasting("Ring Time,Talk Time,Hold Time,Total Duration", "10,215,71,225"), 215),
    "an answer indicator": (lasting("Duration,Ans Ind", "134,Y", "27,N"), 134),
    "answer supervision": (lasting("Duration,Answer Supervision", "134,1", "27,0"), 134),
    "a rate in cents": (lasting("Duration,Rate (cents/min),Charge ($)", "218,1.5,0.05450", "480,1.5,0.12000"), 698),
    "a misspelt talk time": (lasting("callduraction,talkduraction", "21,10"), 10),
    "voice time": (lasting("callDuration,voiceDuration", "61.2,60.5", "0.8,0"), 60.5),
    "a ring of one second": (lasting("duration_seconds,billing_seconds", "8,7", "4,3"), 10),
    "billed time that is only cut short": (lasting("duration_seconds,billing_seconds", "7.9,7"), 7.9),
    "a dial time": (table("dialTime,From,To,Duration", "1772442000000,AB,32"), 32),
    "a DID": (table("Start,Source,DID,Destination,Duration", "@09:00:00,AB,sip:desk@example.com,54"), 54),
    "a number like an epoch": (
        table("", "@09:00:00,1425550100,3015550111,134", "@09:10:00,1235550100,3015550111,9"),
        143,
    ),
    "m:ss beside a start with no seconds": (table(PLAIN, "@09:00,AB,2:05"), 125),
    "milliseconds beside billed seconds": (lasting("Billed Duration,Actual Duration", "264,263000", "336,333000"), 596),
}


@pytest.mark.parametrize("name", READ)
def test_it_is_read_with_no_question(tmp_path, name):
    content, seconds = READ[name]
    room = Switchroom(tmp_path).put("a.csv", content)
    room.write("a.csv", *ROUTING)
    assert room.seconds() == seconds


ASKED = {
    "No call has any seconds": lasting("Duration", "0", "0"),
    "the sum of the durations": table(PLAIN, "@09:00:00,AB,61", "@10:00:00,AB,9", "@23:59:59,,,70"),
    "could be hhmmss": lasting("Duration", "000216", "000431"),
    "duration_unit=days": lasting("Duration", "0.001782407", "0.002523148"),
    "whatever their 'Billable'": lasting("Duration,Billable", "134,Y", "27,N", "0,N"),
    "If 0 means an answer": lasting("Duration,Answer Indicator", "134,0", "7,1"),
    "to be added to 'Talk Time'": lasting("Talk Time,Hold Time", "215,71"),
    "Is the longest the whole call": table(f"{PLAIN},Call ID", "@09:00:00,AB,100,a", "@09:00:00,AB,42,a"),
    "'GMT Offset' does not show": lasting("Duration,GMT Offset", "60,-300"),
    "differ, and nothing shows why": lasting("Leg Duration,Line Duration", "70,61"),
    "in hours and minutes": table(PLAIN, "@09:00,AB,0:05", "@10:00,AB,0:01"),
    "What is the unit of field 3": table("", "03022026,221502,020512,AB"),
    "event=Event": table("Event,Call ID,Timestamp,From,To", "START,a,@09:00:00,AB"),
}


@pytest.mark.parametrize("words", ASKED)
def test_what_the_file_cannot_settle_is_asked(tmp_path, words):
    output = Switchroom(tmp_path).put("a.csv", ASKED[words]).question("a.csv", *ROUTING)
    assert words in " ".join(output.split())


def test_asterisk_rows_with_undoubled_quotes_are_read_wherever_they_are_the_most(tmp_path):
    rows = [asterisk_row('"4105550100"', 10)] * 1000 + [asterisk_row(NAME, 11)] * 1100
    room = Switchroom(tmp_path, {"format": "asterisk", "set": SET}).put("a.csv", table("", *rows))
    assert sum(room.loaded().calls("duration_ms")) == 2100 * 60_000


@pytest.mark.parametrize(
    "when", ["03/02/2026 12:00:00 AM,08:36:14", "2026-03-02 00:00,8:36:14 AM", "3/2/2026 0:00,12/30/1899 08:36:14"]
)
def test_the_time_replaces_a_dates_midnight(tmp_path, when):
    room = Switchroom(tmp_path).put("a.csv", table("Date,Time,From,To,Duration", f"{when},AB,60"))
    room.write("a.csv", *ROUTING)
    assert room.loaded().calls("started_at") == ["2026-03-02 08:36:14"]


@pytest.mark.parametrize(("day", "mapped"), [("", ["Date", "Time"]), ("@", "Time")])
def test_a_source_that_reads_only_the_midnight_is_doubted_and_corrected(tmp_path, day, mapped):
    columns = {"started_at": "Date", "calling_number": "From", "called_number": "To", "duration_seconds": "Duration"}
    room = Switchroom(tmp_path, {"columns": columns, "set": SET})
    rows = (f"@00:00:00,{day}{at}:36:14,AB,{seconds}" for at, seconds in ((10, 60), (11, 60), (12, 45)))
    room.put("a.csv", table("Date,Time,From,To,Duration", *rows))
    assert room.doubts() == [("start", -60)]
    room.write("a.csv")
    assert (room.saved[0]["columns"]["started_at"], room.seconds()) == (mapped, 165)


def test_a_row_that_names_its_other_leg_is_joined_to_it(tmp_path):
    rows = table(f"{PLAIN},call_id,other_leg_call_id", "@09:00:00,AB,70,a,b", "@09:00:04,4105550100,201,66,b,a")
    room = Switchroom(tmp_path).put("a.csv", rows)
    room.write("a.csv", *ROUTING)
    assert (room.loaded().calls("in_leg"), room.calls("out_leg")) == (["a", "b"], ["b", "a"])


CALL = '{"start": "2026-03-02 09:00:00", "from": "4105550100", "to": "3015550111", "duration": 60}'
ELEMENT = '<call start="2026-03-02 09:00:00" from="4105550100" to="3015550111" duration="60"/>'
IN_UTC = {
    "a.json": f'{{"timezone": "UTC", "calls": [{CALL}, {CALL}]}}',
    "a.xml": f'<calls timeZone="UTC">{ELEMENT}{ELEMENT}</calls>',
    "a.csv": table(PLAIN, "@09:00:00,AB,60", " ", "All times are in UTC"),
    "long.csv": table(PLAIN, *["@09:00:00,AB,60"] * 1100, "Time zone: UTC"),
}


@pytest.mark.parametrize("name", IN_UTC)
def test_a_zone_that_is_stated_once_holds_for_all_calls(tmp_path, name):
    room = Switchroom(tmp_path).put(name, IN_UTC[name])
    room.write(name, *ROUTING)
    assert set(room.loaded().calls("clock")) == {"UTC"}
    assert "rejected" not in room.rejects("record_state")


def test_a_records_own_fields_come_before_those_of_its_leg(tmp_path):
    leg = '{"to": "3015550122", "duration": 17, "status": "busy"}'
    room = Switchroom(tmp_path).put("a.json", f'[{{"legs": [{leg}], "status": "answered", {CALL[1:]}]')
    room.write("a.json", *ROUTING)
    assert (room.saved[0]["columns"]["called_number"], room.seconds()) == ("to", 60)


def test_rows_marked_as_continued_are_not_copies(tmp_path):
    rows = table(f"{PLAIN},Call ID,Continuation", "@09:00:00,AB,100,7,1", "@09:00:00,AB,421,7,0")
    room = Switchroom(tmp_path).put("a.csv", rows)
    assert "rows of one call" not in room.write("a.csv", *ROUTING)
    assert (room.seconds(), len(set(room.calls("call_id")))) == (521, 2)


def test_the_seconds_shown_are_said_to_include_copies(tmp_path):
    room = Switchroom(tmp_path).put("a.csv", table(PLAIN, "@09:00:00,AB,60", "@09:00:00,AB,60"))
    assert "rows of one call" in room.write("a.csv", *ROUTING)


def test_a_unit_that_changes_leaves_the_older_files_alone(tmp_path):
    header = "Billed Duration,Actual Duration"
    room = Switchroom(tmp_path).put("c.csv", lasting(header, "102,100", "492,489", "60,57"))
    room.write("c.csv", *ROUTING)
    room.put("c-april.csv", lasting(header, "264,263000", "336,333000"))
    assert room.doubts() == [("unit", 595_404_000 / 1000)]
    room.write("c-april.csv")
    assert room.seconds() == 646 + 596


OFFSETS = {"-420": -420, "-25200": -420, "-7": -420, "-0700": -420, "-700": -420, "+5.5": 330, "-0300": -180, "0": 0}


@pytest.mark.parametrize(("text", "minutes"), (OFFSETS | dict.fromkeys(["-300", "-600", "420", "-421"])).items())
def test_a_bare_offset_is_read_only_if_it_has_one_meaning(text, minutes):
    assert read_zone(text) == minutes


@pytest.mark.parametrize(("text", "unit"), [("000275", "hhmmss"), ("2.75", "mm.ss"), ("2.16", "mmss"), ("5", "hh:mm")])
def test_a_duration_that_breaks_its_spelling_is_not_read(text, unit):
    assert read_milliseconds(text, unit) is None


def test_a_time_may_come_before_its_date():
    assert read_time("23:02:25 PDT 2026-03-09") == (dt.datetime(2026, 3, 9, 23, 2, 25), -420, True)
