"""Chooses where a call's direction, carrier, end office and route come from."""

import re
from collections.abc import Iterator

from tollbook.inputs.cells import DIRECTION_SPELLINGS, ROUTES
from tollbook.intake.calls.choices import Choice, ask, column, only, setting, translations
from tollbook.intake.calls.fields import Field
from tollbook.intake.calls.reading import Reading
from tollbook.intake.layout import FROM_TRUNKS
from tollbook.problems import quoted

_OURS = ("originating", "terminating", *DIRECTION_SPELLINGS)
_INWARD = r"(call.?)?(in(bound|coming|gress)([-_ ].*)?|in([-_ ]call)?|i|received|missed|answer|mtc?|entrante)"
_OUTWARD = r"(call.?)?((out(bound|going)|egress)([-_ ].*)?|out([-_ ]call)?|o|diall?ed|placed|originate|moc?|saliente)"
_INTERNAL = r"internal|int|intercom|extension|ext"
_OPPOSITES = (("inbound", "outbound"), ("incoming", "outgoing"), ("in", "out"), ("ingress", "egress"), ("i", "o"))
_CLLI = r"[a-z]{4}[a-z]{2}\w{2}\w{3}"
MOST_WORDS = 8


def choose_direction(reading: Reading) -> Iterator[Choice]:
    theirs = reading.field("direction")
    if theirs:
        yield from _direction_words(reading, theirs)
    elif not reading.has("direction") and not _is_left_to_trunks(reading):
        clear = f"{_INWARD}|{_OUTWARD}|{_INTERNAL}|{'|'.join(_OURS)}"
        fitting = [each for each in reading.spare if (each.means("status") or not each.heading) and each.holds(clear)]
        # One word on every row of a column with another heading is too little to go by.
        fitting = [each for each in fitting if len(each.words) > 1 or each.holds("(in|out)(bound|coming|going)?")]
        if found := reading.sample.meaning("direction") or fitting:
            yield Choice("", (column("direction", found[0]),))


def _is_left_to_trunks(reading: Reading) -> bool:
    """Where trunks name the carrier, the trunk's side gives the direction: a switch's own word may be of one leg."""
    has_sides = reading.has("in_channel") or reading.field("in_trunk") is not reading.field("out_trunk")
    return has_sides and bool(reading.context.company.trunks) and not reading.has("carrier")


def _direction_words(reading: Reading, field: Field) -> Iterator[Choice]:
    listed = reading.meanings("direction")
    words = list(dict.fromkeys(field.cells[at] for at in reading.kept if field.cells[at]))
    # Among our own words, a stray one is a broken row, which a run rejects.
    strays = sum(text.lower() not in _OURS for text in field.values)
    is_ours = not strays or (strays <= max(1, len(field.values) // 20) and field.words[0].lower() in _OURS[:2])
    if is_ours or "*" in listed or not (new := [word for word in words if word.lower() not in listed]):
        return
    # Direction is the billing carrier's, so a call that comes in to a payer is originating.
    inward, outward = (
        ("originating", "terminating") if reading.context.company.is_payer else ("terminating", "originating")
    )
    meanings = {word: inward for word in new if re.fullmatch(_INWARD, word, re.IGNORECASE)}
    meanings |= {word: outward for word in new if re.fullmatch(_OUTWARD, word, re.IGNORECASE)}
    internal = [word for word in new if re.fullmatch(_INTERNAL, word, re.IGNORECASE)]
    for pair in _OPPOSITES:
        seen = {word.lower() for word in (*meanings, *listed)}
        if len(seen & set(pair)) == 1:
            meanings |= {word: way for word, way in zip(pair, (inward, outward), strict=True) if word not in seen}
    if meanings:
        yield Choice(
            f"In {field}, a call that comes in is {inward}, and one that goes out is {outward}.",
            translations("direction", meanings),
        )
    elif internal and len(internal) < len(words):
        kept = [word for word in dict.fromkeys([*map(str.lower, words), *listed]) if not re.fullmatch(_INTERNAL, word)]
        yield Choice(f"A call whose {field} is {quoted(internal[0])} uses no carrier.", only(field, kept))
    elif len(new) > MOST_WORDS:
        yield ask(
            f"{field} does not hold directions. Which way do the calls go?",
            "--set",
            "direction",
            None,
            placeholder="DIRECTION",
        )
    else:
        otherwise = f"Answer originating or terminating, or name the values to bill with --only '{field.name}=VALUE'."
        for word in [word for word in new if word.lower() not in _OURS]:
            text = f"Which direction is {quoted(word)} in {field}?"
            yield ask(text, "--value", f"direction:{word}", None, otherwise, placeholder="DIRECTION")


def choose_carrier_and_office(reading: Reading) -> Iterator[Choice]:
    company = reading.context.company
    for name, known in (("carrier", company.carriers), ("end_office", company.end_offices)):
        if reading.has(name) or (
            name == "carrier" and company.trunks and reading.has("in_trunk", "out_trunk", "in_channel")
        ):
            continue
        codes = {code.upper() for code in known}
        named = [each for each in reading.sample.meaning(name) if each in reading.spare]
        listed = [each for each in [*named, *reading.spare] if any(word.upper() in codes for word in each.words)]
        listed = [
            each
            for each in listed
            if each in named or ((not each.is_length or each.holds(r"0\d{3}")) and not each.meanings)
        ]
        sure = [each for each in named if each.meanings[name] == 0 or len(known) != 1 or name == "carrier"]
        if listed or sure:
            why = (
                "" if (listed or sure)[0] in named else f"{listed[0]} has the codes of your {name.replace('_', ' ')}s."
            )
            yield Choice(why, (column(name, (listed or sure)[0]),))
        elif name == "carrier" and (account := reading.sample.named("accountcode")) and account.holds(r"0\d{3}"):
            yield Choice(f"{account} has carrier codes.", (column(name, account),))
        elif len(known) == 1 and (name == "end_office" or not reading.has("in_trunk", "out_trunk", "in_channel")):
            yield Choice(
                f"The {name.replace('_', ' ')} is {known[0]}, the only one in inputs/.", (setting(name, known[0]),)
            )


def their_route(reading: Reading) -> Iterator[Choice]:
    route = reading.field("route")
    if (
        route
        and not reading.meanings("route")
        and not any(word.lower() in ROUTES for word in route.words)
        and route.words
    ):
        yield Choice(
            f"{route} is not read: it has none of our routes ({', '.join(ROUTES)}).", translations("route", {"*": ""})
        )


def ask_for_routing(reading: Reading, trunks: list[str]) -> Iterator[Choice]:
    """`trunks` are those of the file's first calls, the busiest first."""
    company = reading.context.company
    lacking = [name for name in FROM_TRUNKS if not reading.has(name)]
    listed = {trunk.upper().lstrip("0") for trunk in company.trunks}
    hint = ""
    if listed.intersection(trunk.upper().lstrip("0") for trunk in trunks):
        is_one_sided = reading.field("in_trunk") is reading.field("out_trunk") is not None
        lacking = [
            name
            for name in lacking
            if {"direction": is_one_sided, "end_office": not company.trunks_have_offices}.get(name)
        ]
    elif trunks:
        hint = f"Or list your carriers' trunks in inputs/trunks. The busiest here: {', '.join(trunks[:MOST_WORDS])}."
    for name, text, known in (
        ("direction", "Are its calls originating or terminating?", []),
        ("carrier", "Which carrier's calls are they? Give its code, as in inputs/accounts.", company.carriers),
        ("end_office", "Which end office's calls are they?", company.end_offices),
    ):
        if name in lacking:
            choices = f" You have {', '.join(known)}." if 0 < len(known) <= MOST_WORDS else ""
            otherwise = hint or "If a column has it, name that with --column in place of --set."
            yield ask(f"{text}{choices}", "--set", name, None, otherwise, placeholder=name.upper())
