"""Each preset, on rows in its system's layout. The seconds are worked out from the rows' own times."""

import json

import pytest
from support.intake import Intake

from tollbook.intake.formats import all_formats

A, B = "4105550100", "3015550111"
NINE = 1772442000  # 2026-03-02 09:00 in UTC
OURS = {"carrier": "0288", "end_office": "BLTMMD01DS0"}
INVITES = [("INVITE", "c1", 200, 0, A, B), ("ACK", "c1", 200, 0, A, B), ("BYE", "c1", 481, 60, "", "")]
INVITES += [("INVITE", "c2", 486, 90, A, B)]
EVENTS = [("09:00:00", 0, A, B, "start"), ("09:01:00", 0, None, None, "stop"), ("09:01:30", 0, A, B, None)]
MINUTE, UNANSWERED = ("09:00:00", 60_000, A, B, None), ("09:01:30", 0, A, B, None)


def xml(tree):
    if not isinstance(tree, dict):
        return tree
    listed = {name: value if isinstance(value, list) else [value] for name, value in tree.items()}
    return "".join(f"<{name}>{xml(value)}</{name}>" for name in listed for value in listed[name])


def freeswitch(uuid, start, answer, billsec):
    variables = {"uuid": uuid, "start_epoch": NINE + start, "answer_epoch": answer, "billsec": billsec, "duration": 65}
    callflow = [{"caller_profile": {"destination_number": number}} for number in (B, "100")]
    return {"channel_data": {}, "variables": variables | {"sip_from_user": f"%2B1{A}"}, "callflow": callflow}


def broadworks(number, kind, route="gw1", **basic):
    header = {"recordId": {"eventCounter": number, "systemId": "as1"}, "type": kind}
    parties = {"direction": "Originating", "callingNumber": A, "calledNumber": B}
    return {"headerModule": header} | ({"basicModule": parties | basic, "ipModule": {"route": route}} if basic else {})


FREESWITCH = [freeswitch("u1", 0, NINE + 5, 60), freeswitch("u2", 90, 0, 0)]
TIMES = {"startTime": "20260302090000.000", "answerTime": "20260302090005.000", "releaseTime": "20260302090105.000"}
BROADWORKS = [
    broadworks(1, "Start"),
    broadworks(2, "Long Duration", **TIMES),
    broadworks(3, "Normal", **TIMES, calledNumber="5550111", networkTranslatedNumber=f"+1{B}"),
    broadworks(4, "Normal", "Group", **TIMES),
    broadworks(5, "Normal", startTime="20260302090130.000", releaseTime="20260302090150.000"),
]
FILES = {
    "cucm": (
        "cdrRecordType,dateTimeOrigination,callingPartyNumber,finalCalledPartyNumber,outpulsedCalledPartyNumber,"
        "dateTimeConnect,pkid,duration\nINTEGER,INTEGER,VARCHAR(50),VARCHAR(50),VARCHAR(50),INTEGER,UNIQUEIDENTIFIER,"
        f'INTEGER\n1,{NINE},"{A}","9{B}","{B}",{NINE + 5},"p1",60\n1,{NINE + 90},"{A}","{B}","",0,"p2",0\n',
        [MINUTE, UNANSWERED],
    ),
    "freepbx": (
        "calldate,src,dst,channel,dstchannel,duration,billsec,disposition,uniqueid\n"
        f"2026-03-02 09:00:00,{A},{B},PJSIP/101-0001,PJSIP/att-0002,65,60,ANSWERED,1.1\n"
        f"2026-03-02 09:01:30,{A},{B},PJSIP/101-0003,PJSIP/att-0004,20,20,NO ANSWER,1.2\n",
        [MINUTE, UNANSWERED],
    ),
    "broadworks": (
        "version=14.2 encoding=ISO-8859-1\n1,,Start\n"
        f"2,sp,Normal,+1{A},,Originating,+1{A},Public,5550111,20260302090000.000,0-050000,Yes,20260302090005.000,"
        f"20260302090105.000,016,VoIP,,5550111,local,lo,+1{B},,local,gw1\n"
        f"3,sp,Normal,+1{A},,Originating,+1{A},Public,{B},20260302090130.000,0-050000,No,,20260302090150.000,017\n"
        "4,,End\n",
        [MINUTE, UNANSWERED],
    ),
    "broadworks_xml": (xml({"broadWorksCDR": {"cdrData": BROADWORKS}}), [MINUTE, UNANSWERED]),
    "kamailio": (
        "id,method,callid,sip_code,time,src_user,dst_user\n"
        + "".join(f"1,{m},{i},{c},2026-03-02 09:0{s // 60}:{s % 60:02},{a},{b}\n" for m, i, c, s, a, b in INVITES),
        EVENTS,
    ),
    "kamailio_flatstore": ("".join(f"{m}|f|t|{i}|{c}|x|{NINE + s}|{a}|{b}\n" for m, i, c, s, a, b in INVITES), EVENTS),
    "kamailio_log": (
        "Mar  2 04:00:00 sip1 kamailio[7]: INFO: <script>: relaying\n"
        + "".join(
            f"Mar  2 04:00:00 sip1 kamailio[7]: ACC: transaction answered: timestamp={NINE + s};method={m};"
            f"call_id={i};code={c};src_user={a};dst_user={b}\n"
            for m, i, c, s, a, b in INVITES
        ),
        EVENTS,
    ),
    "kamailio_cdrs": (
        f"id,start_time,end_time,duration,caller,callee\n1,2026-03-02 09:00:00,2026-03-02 09:01:00,60.000,{A},{B}\n",
        [MINUTE],
    ),
    "opensips": (
        "method,callid,sip_code,time,duration,ms_duration,created,src_user,dst_user\n"
        f"INVITE,c1,200,2026-03-02 09:00:05,60,59200,2026-03-02 09:00:00,{A},{B}\n"
        f"INVITE,c2,486,2026-03-02 09:01:30,0,0,NULL,{A},{B}\n",
        [("09:00:00", 59_200, A, B, None), UNANSWERED],
    ),
    "opensips_log": (
        f"INFO:core: started\nACC: call missed: timestamp={NINE};method=INVITE;call_id=c1;code=408\n"
        f"ACC: call ended: created={NINE};call_start_time={NINE + 5};duration=60;ms_duration=60000;method=INVITE;"
        f"call_id=c1;code=200;caller={A};callee={B}\n",
        [MINUTE],
    ),
    "3cx": (
        "Call Time,Call ID,From,To,Direction,Status,Ringing,Talking\n"
        f"2026-03-02T09:00:00,c1,{A},{B},Outbound,Answered,00:00:05,00:01:00\n"
        "2026-03-02T09:00:10,c2,101,102,Internal,Answered,00:00:05,00:02:00\n"
        f"2026-03-02T09:01:30,c3,{A},{B},Outbound,Unanswered,00:00:20,00:00:00\n",
        [MINUTE, UNANSWERED],
    ),
    "3cx_cdr": (
        "Call 1,c1,00:01:00,2026/03/02 09:00:00,2026/03/02 09:00:05,2026/03/02 09:01:05,TerminatedBySrc,"
        f"{A},{B},101,10001,{B},,,\n"
        f"Call 2,c2,,2026/03/02 09:01:30,,2026/03/02 09:01:50,Failed,{A},{B},101,10001,{B},,,\n",
        [MINUTE, UNANSWERED],
    ),
    "freeswitch_xml": (xml({"cdr": FREESWITCH}), [MINUTE, UNANSWERED]),
    "freeswitch_json": ("\n".join(map(json.dumps, FREESWITCH)), [MINUTE, UNANSWERED]),
    "telcobridges": (
        "".join(
            f"2026-03-02 09:02:00.000+0000,{kind},SessionId='s{start}',LegId='0x{start}',StartTime='{NINE + start}',"
            f"ConnectedTime='{answer}',EndTime='{NINE + start + 65}',Calling='{A}',Called='{B}',NAP='att',"
            "Direction='originate'\n"
            for kind, start, answer in [("BEG", 0, NINE + 5), ("END", 0, NINE + 5), ("END", 90, 0)]
        ),
        [MINUTE, UNANSWERED],
    ),
}


def intake_of(folder, name, content, **options):
    has_direction = "direction" in all_formats()[name].options["columns"]
    given = OURS if has_direction else OURS | {"direction": "originating"}
    return Intake(folder, {"format": name, "set": given, **options}).put("calls", content)


@pytest.mark.parametrize("name", FILES)
def test_a_preset_bills_the_time_from_the_answer(tmp_path, name):
    content, expected = FILES[name]
    intake = intake_of(tmp_path, name, content).loaded()
    assert intake.calls("started_at[12:], duration_ms, calling_number, called_number, event") == expected
    assert set(intake.calls("direction")) == {"originating"}
    assert "rejected" not in intake.rejects("record_state")


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("kamailio", FILES["opensips"][0], "format: opensips"),
        ("opensips", FILES["opensips"][0].replace("INVITE,c2", "BYE,c1"), "format: kamailio"),
        ("kamailio_flatstore", f"INVITE|f|t|c|200|OK|{NINE}|{A}|example.com|{B}\n", "Fields 8 and 9"),
        ("broadworks", FILES["broadworks"][0].replace("Normal", "Failover"), "not Normal"),
        ("broadworks_xml", FILES["broadworks_xml"][0].replace("Normal", "Failover"), "not Normal"),
        ("freepbx", FILES["freepbx"][0].replace("ANSWER", "REPONDU"), "not a disposition"),
        ("3cx_cdr", FILES["3cx_cdr"][0].replace(",c", ",x,c"), "default order"),
    ],
)
def test_a_layout_that_a_preset_would_misread_bills_nothing(tmp_path, name, content, cause):
    intake = intake_of(tmp_path, name, content)
    assert cause in " ".join(intake.load() or filter(None, intake.rejects("reason")))
    assert intake.calls() == []


def test_a_source_may_move_a_presets_fields(tmp_path):
    row = f"INVITE|f|t|c|200|OK|{NINE}|*prepaid|{A}|{B}\n"
    intake = intake_of(tmp_path, "kamailio_flatstore", row, columns={"calling_number": 9, "called_number": 10})
    assert intake.loaded().calls("calling_number, called_number") == [(A, B)]
