"""What other systems call things. Each pattern is for a whole heading, in lower case and with no spaces."""

import re
from functools import lru_cache

from tollbook.text.headers import column_name

_NUMBER = "(party)?(phone|tel|telephone|did|e164)?(number|num|nbr|nr|no|digits|id|tn|msisdn|address|uri|user(name)?)?"
_LENGTH = "(dur(ation)?|time|length|seconds|secs?|s|minutes|mins?|mou|m?sec|ms)"
_SPELLED = "h*m+ss|h+mm|minsec|hours|hrs|days"
_TRUNK = "(trunk|tg|tgn|trk|gateway|gw|route)(group|grp)?(name|id|number|no)?"

# For each meaning, the surest headings first.
MEANINGS = {
    "start": (
        "(?!.*(ring|record|media|bill|period)).*(start|begin|setup|seiz|originat|initiat|invite|inicio|debut).*",
        "(call|cdr)(date|time|ts|stamp|dt|tm).*|(date|time)(time)?ofcall|called(at|on)|dial(l?ed)?(date|time|at|ts)+",
        "(event|record|local)?(date|time|ts|day|when|fecha|hora|data|datum|zeit|heure|uhrzeit|epoch)"
        "(and)?(time|hora)?(stamp)?",
    ),
    "answer": ("(?!.*(disconnect|unanswer)).*(answer|connect|establish|pickup|pickedup|^ans).*",),
    "end": ("(call|time|date|datetime|session)?(end|fin).*|.*(stop|releas|disconn|hangup|clear|finish|terminat).*",),
    "created": (".*creat.*",),
    "zone": (
        "(start)?(time)?zone(name|id|offset)?|(tz(name|offset)?|offset)(in)?(min(ute)?s?|sec(ond)?s?|hours?|hrs?)?",
    ),
    "talk": (
        f"bill[mu]?secs?|(total)?(call)?(talk(ing)?|conv(ersation)?|connect(ed|ion)?|answer(ed)?|incall|speak(ing)?){_LENGTH}+"
        "|talk(ing)?|airtime|acctsessiontime|(total)?(call)?(talk|voice|speech|conversation)(dur[a-z]*|sec(ond)?s?)",
    ),
    "length": (
        "(call|actual|raw|real|exact|session|ms|usage|elapsed|access)?"
        "(dur(ation)?|length|elapsed|seconds|secs?|minutes|mins?|mou)"
        f"(in)?(sec(ond)?s?|s|ms|msecs?|millis(econds)?|us|min(ute)?s?|tenths|time|{_SPELLED}|ofuse)?"
        f"|(call|session|holding){_LENGTH}"
        f"|(real|raw|act(ual)?|exact)(call|session|bill(ed)?)?{_LENGTH}+|duraci[oó]n|duracao|duree|dauer|durata",
    ),
    "billed": (f"(call)?(bill(ed|able|ing)?|rated|charge(d|able)?|rounded){_LENGTH}+|{_LENGTH}(bill(ed|able)|rated)",),
    "total": (f"total(call)?{_LENGTH}+|{_LENGTH}total",),
    "other_length": (
        "(?!.*(ring|wait|hold|queue|wrap|setup|alert|progress|record|ivr|park|max|min(imum)?dur|avg)).*dur(ation)?.*",
    ),
    "ring": (
        f"(total)?(ring(ing)?|alert(ing)?|wait(ing)?){_LENGTH}*|timetoanswer|tta|(answer|connect)delay",
        f"setup{_LENGTH}",
    ),
    "hold": (f"(total|time)?(on)?(hold|held|park(ed)?){_LENGTH}*",),
    "continuation": ("(is)?continu(ation|ed)(flag|ind(icator)?)?",),
    "rate": (
        "(call|sell|buy|unit)?(rate|tariff)(per)?(min(ute)?|sec(ond)?)?(usd)?",
        "(cost|price|charge)(per)?(min(ute)?|sec(ond)?)|ppm",
    ),
    "charge": ("(call|total|billed|usage)?(charged?s?|cost|amount|amt|price|total)(amount|amt|usd|cents)?",),
    "status": (".*(status|disposition|result|outcome|state|cause|reason|code|response|type|q850|estado).*",),
    "outcome": ("(call|answer|completion|connection)?(status|disposition|result|outcome)(code|ind(icator)?)?",),
    "was_answered": (
        "(is|was|call)?(answer(ed)?|answ?|conn(ect(ed)?)?|completed?|success(ful)?)"
        "(supervision|supv?|fla?g|ind(icator)?|call|yn)*",
    ),
    "of_answer": (
        "(?!.*(disconn|interconn|connectiontype|(by|id|agent|number|party|device|ext)$))"
        ".*(answ|^ans|conn(ect|$)|compl|succe|billable|chargeable|supervision).*",
    ),
    "was_missed": ("(is|was|call)?(missed|unanswered|abandoned)(flag|call)?",),
    "cause": (".*(cause|q850|isdn).*|(release|disconnect|hangup|term(ination)?)(code|reason)",),
    "leg": (".*leg(type|name|side)?|side|(h323)?callorigin",),
    "calling_number": (
        f"calling(station|line)?{_NUMBER}|ani|a(party)?(number|num|no|nr)|aparty|cgpn|cpn",
        f"(call)?(from|src|source|orig(in(ating|ation|ator)?)?|caller(id)?){_NUMBER}|cli|numberfrom|origen|origem|anrufer",
        "clid|cid(num(ber)?)?|cnum|.*(calling|caller).*(number|num|id)|(cli|ani|src|from)(in|out)",
    ),
    "called_number": (
        f"(final)?called(station)?{_NUMBER}|dnis|b(party)?(number|num|no|nr)|bparty|cdpn",
        f"(call)?(to|dst|dest(ination)?|term(inating|ination)?|callee|receiver|recipient){_NUMBER}|cld|number(to|called)|destino",
        f"diall?ed{_NUMBER}|(number|digits)diall?ed|.*(called|callee).*(number|num|id)|(cld|dnis|dst|to)(in|out)",
    ),
    "charge_number": ("(charge|billing|billed)(party)?(number|num|nbr|no|tn)|btn|chn",),
    "dialed_number": ("diall?ed(number|digits|num)|originalcalled(party)?(number)?",),
    "jip": ("(orig(inating)?)?jip|jurisdictioninformation(parameter)?",),
    "calling_lrn": ("(calling|orig(inating)?|from|src|ani|a)lrn",),
    "called_lrn": ("(called|term(inating)?|to|dst|dest|dnis|b)?lrn(number)?",),
    "ocn": ("(orig(inating)?)?ocn",),
    "call_id": (
        "(sip|unique)?call(id|uuid|sid|guid|ref(erence)?)|uniqueid|uuid|sid|acctsessionid",
        ".*cdr(uu)?id|sessionid",
    ),
    "connection_id": ("linkedid|globalcallid(callid)?|(h323)?confid|correlationid|conversationid", "sessionid"),
    "out_leg": ("bleg(call)?(uuid|id)?|bridgeuuid|(other|peer)leg(call|unique)?(uu)?id",),
    "direction": ("(call|traffic)?dir(ection)?(ind(icator)?|code)?|origterm(ind(icator)?)?|ot|inout|io",),
    "carrier": ("cic(code)?|carrier(identification|id)?code|ixc(code)?", "carrier(id|name)?"),
    "end_office": ("endoffice(code|clli|id)?|(office|switch|eo)?clli(code)?", "office|eo", "switch(id|name)?"),
    "in_trunk": (f"(in|ingress|inbound|incoming|orig(inating)?|src|source){_TRUNK}|{_TRUNK}in",),
    "out_trunk": (f"(out|egress|outbound|outgoing|term(inating)?|dst|dest(ination)?){_TRUNK}|{_TRUNK}out",),
    "trunk": ("(trunk|tg|tgn)(group)?(name|id|number|no)?",),
    "in_channel": ("(src|source)?channel",),
    "out_channel": ("(dst|dest(ination)?)channel",),
}  # fmt: skip
UNITS = {
    "milliseconds": "ms|(bill)?msecs?|milli[a-z]*",
    "microseconds": "us|(bill)?usecs?|micro[a-z]*",
    "minutes": "mins?|minutes|mou",
    "tenths": "tenths|ds|decisec[a-z]*",
    "hundredths": "hundredths|cs|centisec[a-z]*",
    "seconds": "s|(bill)?secs?|seconds",
    "hours": "hours|hrs",
    "days": "days",
}
PACKED_UNITS = {
    "hhmmss": r"h+mmss",
    "mmss": r"m{2,}ss\b",
    "mm.ss": r"\bm+[.,]ss|\bmins?[.,]secs?",
    "hh:mm": r"\bh+:mm(?![:.\w])",
}
_PRICE = r"(?i)(rate|price|cost|charge|cents?|usd|[$¢])\W*(/|per)\W*(min(ute)?|sec(ond)?)\b"
ZONES = {
    "utc|gmt|zulu": "UTC",
    "e[sd]?t|eastern": "America/New_York",
    "c[sd]?t|central": "America/Chicago",
    "m[sd]?t|mountain": "America/Denver",
    "p[sd]?t|pacific": "America/Los_Angeles",
}


@lru_cache(maxsize=4096)
def meanings_of(heading: str) -> dict[str, int]:
    """Each with its rank, 0 for the surest. Of a path, as in `variables/billsec`, the last one or two steps count."""
    if re.search(_PRICE, heading):
        return {"rate": 0}
    steps = re.split(r"[/.@](?=\w)", heading)
    spellings = {_squashed(" ".join(steps[-count:])) for count in (1, 2, len(steps))}
    return {
        meaning: min(ranks)
        for meaning, patterns in MEANINGS.items()
        if (ranks := [rank for rank, way in enumerate(patterns) for text in spellings if re.fullmatch(way, text)])
    }


def _squashed(heading: str) -> str:
    words = column_name(heading).split("_")
    return "".join(word for word in words if not re.fullmatch("|".join(ZONES), word))


@lru_cache(maxsize=4096)
def unit_in(heading: str) -> str | None:
    if packed := next((unit for unit, way in PACKED_UNITS.items() if re.search(way, heading.lower())), None):
        return packed
    words = column_name(heading).split("_")
    return next((unit for unit, ways in UNITS.items() if any(re.fullmatch(ways, word) for word in words)), None)


@lru_cache(maxsize=4096)
def zone_in(heading: str) -> str | None:
    if offset := re.search(r"(?i)(?:utc|gmt) ?([-+])0?(1?\d)(?::?00)?(?![\d:])", heading):
        # The signs of these names are the reverse of the usual ones.
        return f"Etc/GMT{'+' if offset[1] == '-' else '-'}{offset[2]}" if int(offset[2]) else "UTC"
    if named := re.search(r"(?:America|Europe|Pacific|Asia|US)/\w+", heading):
        return named[0]
    name = column_name(heading)
    zones = (zone for ways, zone in ZONES.items() if any(re.fullmatch(ways, word) for word in name.split("_")))
    return "UTC" if re.search("utc$|^utc|gmt$|^gmt", name) else next(zones, None)
