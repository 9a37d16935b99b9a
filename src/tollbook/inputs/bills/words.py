"""The trade's headings and words, in the spellings that billing systems print."""

import re
from functools import lru_cache

from tollbook.inputs.bills.scales import UNIT_WORDS
from tollbook.text.headers import column_name

_NO = "(no|nbr|num|number|id|code|cd)"
_DATE = "(date|dt)"
_USAGE = "(usage|usg|service|svc|period|usageperiod|serviceperiod|billperiod|billingperiod|bill|billing|cycle|charge)"
_BILLED = "(billed|billable|chargeable|charged|rated|access|usage|factored|net|total|bill)"
_MINUTES = "(mous?|minutes?|mins?|minutesofuse|amous?)"
_ELEMENT = "(rate|usage|billing|charge)?(element|elem|elmt|elt)"
_CREDIT = "(usage )?(cr|crd|cred|credits?|reversals?|reversed?|rvsl|refunds?)( memo| note| adj| adjustment)?"
_QUERIES = "(quer(y|ies)|qry|dips?)"

# Each of our columns, with its headings in lower case and without spaces or punctuation. The likeliest come first.
HEADINGS = {
    "invoice_number": (f"(invoice|inv|bill|statement|stmt){_NO}", f"invoice|inv|(invoice)?ref(erence)?{_NO}?"),
    "bill_date": (f"(bill|billing|billed|invoice|inv|statement|stmt){_DATE}|dateof(bill|invoice)|billedon|dated",),
    "account_id": ("accountid",),
    "ban": (f"ban{_NO}?|bill(ing)?(account|acct){_NO}?(ban)?", f"(customer|cust)?(account|acct){_NO}?"),
    "carrier": (
        f"(carrier|ixc)?cic{_NO}?|(carrier|carr|cxr|ixc|ic){_NO}|carrieridentificationcode",
        "carrier|carr|cxr|ixc|acna|ocn",
        f"(carrier|customer|ixc)name|(customer|cust){_NO}?|billto",
    ),
    "end_office": (
        f"(endoffice|endofc|eo|office|switch|co)?clli{_NO}?|end(office|ofc|off){_NO}?|eo{_NO}?",
        f"(centraloffice|office|ofc|switch|wirecenter|swc){_NO}?",
    ),
    "usage_from": (
        f"{_USAGE}{_DATE}?(from|frm|fr|start|begin|beg){_DATE}?",
        f"(from|frm|start|begin|beg|beginning|first)(usage)?{_DATE}?|{_DATE}from",
    ),
    "usage_thru": (
        f"{_USAGE}{_DATE}?(thru|through|to|end|ending|stop){_DATE}?",
        f"(thru|through|to|end|ending|last)(usage)?{_DATE}?|{_DATE}(thru|through|to)",
    ),
    "period": (
        "(usage|usg|service|svc)(period|per|dates|month|cycle|range|fromthru|fromto)|usagebillingcycle",
        "period|periodcovered|dates|daterange|from(thru|through|to)|usage",
        "(bill|billing)(period|month|cycle)|month|cycle",
    ),
    "jurisdiction": (f"(jur|juris|jurisd|jurisdiction|jurisdictional|jsd|jdx|jrsd){_NO}?(type|ind)?", "interintra"),
    "direction": (f"(call|traffic)?(direction|dir|drctn){_NO}?|(ot|origterm|termorig|originatingterminating)(ind)?",),
    "element": (
        f"{_ELEMENT}(name|desc|description)?",
        f"{_ELEMENT}{_NO}",
        "rate(category|desc|description|item)|(charge|service|usage|item|line)?(description|desc|descr)",
        "service|chargename|component|usoc|product",
    ),
    "description": ("(charge|item|line|adjustment)?(description|desc|descr)", "memo|notes?|remarks?|comments?|phrase"),
    "quantity": (
        f"{_BILLED}?(quantity|qty|{_MINUTES}|units)(billed)?",
        f"({_MINUTES}|qty|quantity)(or)?({_QUERIES}|qty|quantity|units|msgs?|messages|{_MINUTES})",
        f"usage|volume|count|{_BILLED}?sec(ond)?s",
    ),
    "queries": (f"(8yy|800|8xx|tollfree|db)?{_QUERIES}(count|qty)?", "messages|msgs"),
    "rate": (
        f"(unit|tariff|billed|access|usage|applied|element)?(rate|price)(per)?({_MINUTES}|unit)?(amt|usd)?",
        f"unitcost|amt(per)?({_MINUTES}|unit)",
    ),
    "amount": (
        "(billed|bill|line|net|extended|ext|charge|usage)?(amount|amt)(billed|charged)?(amt|usd)?",
        "(billed|line|net|extended|ext|usage|total|current)?(charges?|chgs?|cost|revenue)(amt|usd)?|ext(ended|ension)",
        "(line|row|grand)?total(amount|amt|billed|due|usd)?(amt)?|billed|dollars|usd|debits?|ext(ended)?price|amountdue",
    ),
    "credit": ("(credits?|discounts?)(amount|amt)?|crdr|drcr|cr(ind)?|debitcredit",),
    "miles": ("(transport|airline|air|billed|route|facility|tandem)?(miles?|mileage|mi|mlg)",),
    "unit": ("unit|uom|unitofmeasure|unittype|units|basis|per",),
    "traffic": ("traffic(type|class)?", "calltype"),
    "route": ("rout(e|ing)(type)?", "trunktype"),
    "piu": ("piu(pct|factor|percent|applied)?|(percent|pct)interstate(usage|use)?",),
    "pvu": ("pvu(pct|factor|percent|applied)?|(percent|pct)voip(usage|use)?",),
    "kind": ("kind|(charge|chg|line|record|rec|trans|transaction)(type|category)", "type|category"),
    "service_id": (f"serviceid|(circuit|ckt){_NO}?|ecckt",),
    "item": ("item",),
}  # fmt: skip

FIGURE_WORDS = {
    "rate": r"rates?|rt|price|per (?:mou|min|minute|mile|query|unit)",
    "amount": r"amounts?|amt|charges?|chgs?|usd|dollars|cost|revenue|billed|total",
    "quantity": r"mous?|minutes?|mins?|qty|quantity|units|count|queries|msgs",
    "miles": r"miles|mi",
}
"""What follows or precedes an element's name in a bill that has columns for each element."""

TOTAL = re.compile(
    r"^\W*(?:(?:grand|sub|invoice|bill|account|page|report)[ -]?)?(?:totals?|ttl|tot|sum)\b|\b(?:sub[ -]?)?totals?\W*$"
    r"|\bsub[ -]?totals?\b|\btotals? (?:for|of)\b|\btotals?\s*[:-]|^\W*(?:current|new) charges\b",
    re.IGNORECASE,
)
SURE_TOTAL = re.compile(r"\bsub[ -]?total|\bgrand total|\btotals?\W*$|\btotals? for\b", re.IGNORECASE)
"""`Total Switched Access` may be an element, and `Total Call` a carrier. These are neither."""
STATEMENT = re.compile(
    r"^\W*(?:total |less )?(?:(?:previous|prior|past due|opening|beginning|outstanding|unpaid|last) (?:bal|bill|amount)"
    r"|bal(?:ance|\.)? (?:forward|fwd|brought|carried|from|b/f)|balance\W*$|past due\W*$|payments?\b(?! (?:charge|fee))"
    r"|(?:brought|carried) (?:forward|fwd))",
    re.IGNORECASE,
)
"""What a bill says of the account's balance, which is no charge."""
DUE = re.compile(r"^\W*(?:(?:total|net) )?(?:(?:amount|amt|balance|total) (?:now )?due|please pay|new balance)", re.I)
FOOTER = re.compile(
    r"\bpage\W*(?:\d|$)|\b(?:record|line|row)s? count|^\W*(?:no\W* of )?(?:records|lines|rows)\W*$", re.I
)
COUNT = re.compile(r"\btotal (?:mous?|minutes|queries|quantity|records|lines|rows|pages)\b", re.IGNORECASE)
ADJUSTMENT = re.compile(
    r"\b(?:adj|adjs|adjust\w*|credits?|back[ -]?bill\w*|true[ -]?up|refund|rebate|correction|settlement|goodwill"
    r"|lump[ -]sum|write[ -]?off|re-?rate|re-?bill|(?:over|under)(?:bill|charg)\w*|reversal)\b",
    re.IGNORECASE,
)
CORRECTIVE = re.compile(rf"{ADJUSTMENT.pattern}|\b(?:delayed|late|prior|previous|unbilled|revers\w+|correct\w+)", re.I)
"""What marks a line or a section as being about earlier usage."""
ADJUSTMENT_HEADING = re.compile("(line|billing|rate)?adj(ust(ment)?)?s?(amount|amt|usd)*")
NET = re.compile(r"\b(?:net|total|due|adjusted)\b")
"""In the heading of an amount that takes in the row's adjustment."""
SUMMARY = re.compile(r"summar|recap|cover|remit|\btotals?\b|pivot|overview|statement of account", re.IGNORECASE)
DETAIL = re.compile(
    r"adjust|credit|other charges|oc ?& ?c|late|\btax|surcharge|facilit|circuit|recurring|detail", re.IGNORECASE
)


@lru_cache(maxsize=4096)
def spaced(text: str) -> str:
    """`Inv. #` is `inv no`, and `LocalSw ($)` is `local sw amt`."""
    plain = re.sub(r"(?i)voip", "voip", text).replace("#", " no ").replace("$", " amt ")
    return column_name(plain).replace("_", " ")


@lru_cache(maxsize=4096)
def squashed(text: str) -> str:
    """How names are compared: without case, spaces or punctuation. The macro `name_key` does the same."""
    return re.sub(r"[\W_]+", "", text.lower())


def heading_key(heading: str) -> str:
    """`Invoice #` is not `Invoice`, nor `Rate $` `Rate`."""
    return spaced(heading).replace(" ", "")


@lru_cache(maxsize=4096)
def meanings(heading: str) -> dict[str, int]:
    """The columns that a heading may stand for, each with its rank: 0 is the likeliest."""
    spellings = {heading_key(text) for text in (heading, re.sub(r"\(.*?\)", "", heading), UNIT_WORDS.sub(" ", heading))}
    return {
        ours: rank
        for ours, patterns in HEADINGS.items()
        for rank, pattern in reversed(list(enumerate(patterns)))
        if any(re.fullmatch(pattern, spelling) for spelling in spellings)
    }


@lru_cache(maxsize=4096)
def is_credit_word(text: str) -> bool:
    return bool(re.fullmatch(_CREDIT, spaced(text)))


def is_credit_sign(text: str) -> bool:
    return text.lower().rstrip(".") in ("c", "-") or is_credit_word(text)


def is_sign(text: str) -> bool:
    """The mark of a credit or a debit, in a column beside the amount."""
    return is_credit_sign(text) or text.lower().rstrip(".") in ("dr", "d", "db", "debit", "+")


# For each column: a pattern for the whole cell, one for a word among others, and our value. The first to fit wins.
_VALUES = {
    "jurisdiction": (
        ("v|ip", r"(?<!non )(?:toll )?(?:voip(?: pstn)?|pvu)", "voip"),
        ("ier|ter|inters?t?|federal|fcc", r"inter ?state|interst|inter(?! ?(?:lata|mta|office))", "interstate"),
        ("ira|tra|intras?t?|state|st", r"intra ?(?:state|lata)|intrast|intra(?! ?mta)", "intrastate"),
        ("l|lcl|(loc|local)( (o|t|orig|term|originating|terminating|traffic|usage))?", "recip(?:rocal)? comp", "local"),
    ),
    "direction": (
        (r"(\w+ )?o|org|or", "orig|originating|origination|originated", "originating"),
        (r"(\w+ )?t|trm|te|termination", "terminating|terminated", "terminating"),
        (r"(voip|local) term", r"(?:(?<=state )|(?<=inter )|(?<=intra )|^)term", "terminating"),
    ),
    "traffic": (
        ("std|standard|regular|1|pots|ddd|mts|non (8yy|800|8xx|toll free)", "", "standard"),
        ("8yy|800|8xx|toll ?free|tf", "", "toll_free"),
    ),
    "route": (
        ("dir|direct( routed| trunked)?|deot|dtt", "", "direct"),
        ("tdm|tan|tandem( routed| switched)?", "", "tandem"),
        ("common( transport)?", "", "common"),
        ("transit", "", "transit"),
    ),
    "unit": (
        (f"(per )?({_MINUTES}|minutes of use|access minutes?)", "", "minute"),
        (f"(per )?{_MINUTES} (per )?(miles?|mi)|miles?", "", "minute_mile"),
        ("(toll free|8yy|800) query", "", "toll_free_query"),
        ("feature query", "", "feature_query"),
        ("lnp query", "", "lnp_query"),
        (f"(per )?({_QUERIES}|msgs?|messages?|calls?|each|ea|months?|mo|units?)", "", ""),
    ),
    "kind": (
        ("u|usg|(switched |access |current |late |prior )*(usage|access)( charges?)?|mou", "", "usage"),
        ("mrc|monthly( recurring)?( charges?)?|recurring( charges?)?|facility|facilities", "", "recurring"),
        ("nrc|non ?recurring( charges?)?|one time( charges?)?", "", "one_time"),
        ("adj|adjustments?|back ?bill|true up|correction|re ?bill|oc ?c", "", "adjustment"),
        (_CREDIT, "", "credit"),
        ("tax|taxes|surcharges?", "", "tax"),
        ("lpc|late( payment)? (charges?|fees?)", "", "late_charge"),
        ("(sub ?)?totals?|trailer|trl", "", "total"),
        ("d|detail|dtl|line|charges?|dr|db|debits?", "", ""),
    ),
}  # fmt: skip


@lru_cache(maxsize=4096)
def our_value(column: str, text: str) -> str | None:
    """None if the trade has no such word, or uses it both ways, as it does `IS`. Blank if the word says nothing."""
    words = spaced(text)
    for whole, part, ours in _VALUES.get(column, ()):
        if re.fullmatch(whole, words) or (part and re.search(rf"\b(?:{part})\b", words)):
            return ours
    return None


@lru_cache(maxsize=4096)
def value_within(column: str, name: str) -> str | None:
    """`Interstate Local Switching` gives a jurisdiction. `Tandem Term` gives no direction."""
    return next((ours for _, part, ours in _VALUES[column] if re.search(rf"\b(?:{part})\b", spaced(name))), None)


def bare_name(name: str) -> str:
    """`Interstate Local Switching`, less its direction and jurisdiction, is `local switching`."""
    parts = "|".join(part for column in ("jurisdiction", "direction") for _, part, _ in _VALUES[column])
    return " ".join(re.sub(rf"\b(?:{parts})\b", "", spaced(name)).split())


def kind_named(name: str) -> str | None:
    words = spaced(name)
    if re.search(r"\b(late (payment|pmt|charge|fee)|lpc|interest|finance charge)", words):
        return "late_charge"
    if re.search(r"\b(tax|taxes|f?usf|universal service|surcharges?)\b", words):
        return "tax"
    return "adjustment" if ADJUSTMENT.search(words) else None


def query_unit_named(name: str) -> str | None:
    words = spaced(name)
    if not re.search(rf"\b({_QUERIES}|db|database|data base)\b", words):
        return None
    if re.search(r"\b(lnp|portability|lrn)\b", words):
        return "lnp_query"
    return "feature_query" if re.search(r"\b(vertical|features?|vert|enhanced)\b", words) else "toll_free_query"
