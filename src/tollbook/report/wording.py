"""What the report calls the marts' codes, and its definitions."""

from tollbook.sql import Record

CAUSES = {
    "not_billed": "We expect the charge, and it is not on the bill.",
    "volume": "The bill has more or fewer minutes, queries or units than our records.",
    "jurisdiction": "The bill splits the minutes differently between interstate, intrastate and local.",
    "voip": "The bill treats a different share of in-state minutes as VoIP, which has its own rate.",
    "rate": "The bill uses a different price from the tariff or contract.",
    "arithmetic": "An amount on the bill is not its own quantity times its own rate.",
    "duplicate": "The same line is billed more than once.",
    "no_usage": "The charge is billed, with no calls or circuit behind it.",
    "unverified": "Cannot be judged yet, mostly because the usage behind it is held. Not counted as at risk.",
    "within_tolerance": "Differences too small to chase, such as rounding. Not counted as at risk.",
}
TERMS = {
    "Expected": "What the tariffs and contracts give for the calls and circuits on record, before taxes. "
    "Held usage is left out.",
    "Billed": "The bills in billed/, or our own closed invoices for a month with none there, "
    "before taxes and late charges.",
    "At risk": "Underbilled plus overbilled. One does not cancel the other: the first is revenue lost unless it is "
    "back-billed in time, and the second may have to be refunded.",
    "Held": "In suspense: usage or a charge that cannot be rated until an input is supplied. It is on no invoice.",
    "PIU": "Percent interstate use. It splits the minutes whose jurisdiction the call records do not show.",
    "PVU": "Percent VoIP usage: the share of in-state minutes that is billed at the VoIP rate.",
}
PAYER_TERMS = {
    "Billed": "The bills in billed/. Payables include taxes and late charges; the other figures leave them out.",
    "At risk": "Overbilled plus underbilled. One does not cancel the other: the first is lost unless it is disputed "
    "in time, and the second may still be charged.",
    "Held": "In suspense: usage or a charge that cannot be rated until an input is supplied. Its bill is unverified.",
    "Unverified": "Billed, and cannot be judged, as when no calls are loaded for its dates. It is approved.",
}
SEVERITIES = ("High", "Medium", "Low")
CODED_COLUMNS = frozenset(
    {"cause", "effect", "hold_reason", "jurisdiction", "kind", "outcome", "severity", "status", "unit", "direction"}
)
_SPELLINGS = {
    "lnp_query": "LNP query",
    "no_piu": "No PIU",
    "one_time": "One-time",
    "toll_free_query": "Toll-free query",
    "voip": "VoIP",
}


def in_words(code: str) -> str:
    return _SPELLINGS.get(code) or code.replace("_", " ").capitalize()


def with_words(row: Record) -> Record:
    return row | {name: in_words(row[name]) for name in CODED_COLUMNS & row.keys() if row[name]}
