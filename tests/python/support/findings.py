"""The one run that the tests of the controls share, and ways to read its findings."""

import datetime as dt

from support.scenarios import SharedRun

AS_OF = "2024-06-15"
SOURCES = [
    {"files": "tandem/*"},
    {"files": "ringing/*", "columns": {"duration_seconds": "duration"}},
    {"files": "minutes/*", "columns": {"duration_seconds": "duration"}},
    {"files": "answered/*", "format": "asterisk"},
    {"files": "seized/*", "format": "asterisk", "timed_from_seizure": ["originating"]},
]
shared = SharedRun(as_of=AS_OF, sources=SOURCES)
MAY = [dt.date(2024, 5, day) for day in range(1, 32)]


def own_tariff(case, office=(), rules=(), **account):
    """A tariff called after the case, for the findings that are made once for each tariff."""
    tariff = case.name.lower()
    case.company.add("tariffs", tariff_id=tariff, name=case.name, state="PA", effective_from="2010-01-01")
    for rule in rules:
        case.company.add("tariff_rules", tariff_id=tariff, **rule)
    return case.under(tariff, office, **account)


def minutes(case, count, direction="originating", far="4125550101", **columns):
    """One call of that many minutes, within Pennsylvania unless `far` says otherwise."""
    near = "calling_number" if direction == "originating" else "called_number"
    return case.call(count * 60, direction, far, **{near: "2155550100"} | columns)


def found(case, rule, columns="amount_usd"):
    """The rule's findings that are about this case's account or end office."""
    by_account = case.rows("fct_findings", columns, rule=rule)
    return by_account or case.company.rows("fct_findings", columns, rule=rule, end_office=case.name)


def message(case, rule):
    ((text,),) = found(case, rule, "message")
    return text


def mentioning(case, rule, text, columns="amount_usd"):
    """For findings that have neither an account nor an end office."""
    rows = case.company.rows("fct_findings", f"message, {columns}", rule=rule)
    return [row[1:] for row in rows if text in row[0]]


def asterisk_log(case, name, *calls):
    """Each call is its two trunks, its seconds from seizure and its seconds from the answer."""
    lines = [
        f'"","2155550100","4125550101","default","","SIP/{inward}-00000001","SIP/{outward}-00000002","Dial","",'
        f'"2024-05-10 12:00:{second:02}","2024-05-10 12:00:{second:02}","2024-05-10 18:00:00",'
        f'{seized},{answered},"ANSWERED","DOCUMENTATION"\n'
        for second, (inward, outward, seized, answered) in enumerate(calls)
    ]
    path = case.company.folder / "cdrs" / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("".join(lines))
