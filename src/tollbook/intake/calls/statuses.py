"""Tests which calls were answered, by answer times, status words, SIP codes and Q.850 causes."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from tollbook.inputs.cells import NO, YES
from tollbook.intake.calls.choices import Choice, ask, column, translations
from tollbook.intake.calls.fields import Field, mostly
from tollbook.intake.calls.reading import Reading
from tollbook.problems import counted, quoted

_ANSWERED = (
    "(call)?(answer(ed)?|ans|connected|completed?|success(ful)?|succeeded|ok|accepted|established|attended"
    "|contestada|atendida)(call)?"
)
_UNANSWERED = (
    "(call|user|originator)?(no(t)?(answer(ed)?|connected|response|reply|userresponse|route.*|circuit.*)|unanswered|noans"
    "|missed|busy(here)?|fail(ed|ure)?|cancel(l?ed)?|reject(ed)?|declined?|abandon(ed)?|congest(ion|ed)|unavailable"
    "|unreachable|unsuccessful|blocked|chanunavail|unallocatednumber|invalidnumber.*|notfound|requestterminated"
    "|timeout|loserace|nocontestada|ocupado)(call)?"
)
_SIP_CODE = r"(sip\W*)?(20[02]|30[0-2]|40[0-8]|41[05]|48[0-8]|50[0-4]|60[0346])(\D.*)?"
_NEVER_ANSWERED = ("1", "3", "17", "18", "19", "20", "21", "22", "27", "28", "34")
"""Q.850 causes. The usual one, 16, says nothing of an answer."""
_CAUSES = {*_NEVER_ANSWERED, "0", "16", "31", "38", "41", "42", "44", "47", "63", "102", "111", "127"}
_AFTER_ANSWER = r"(sip\W*)?(408|48[01]|5\d\d|27).*"
"""Codes that can also end a call in progress."""
_KINDS = ("answer time", "status", "SIP code", "cause")
"""The most trusted first."""
MOST_WORDS = 40


@dataclass(frozen=True)
class Witness:
    field: Field
    kind: str
    verdicts: dict[str, bool | None]
    """Whether a call was answered, by the field's text."""

    def of(self, row: int) -> bool | None:
        return self.verdicts.get(self.field.cells[row])

    @property
    def meanings(self) -> dict[str, str]:
        """As a source's `values`."""
        noes = [word for word, verdict in self.verdicts.items() if verdict is False]
        yeses = [word for word, verdict in self.verdicts.items() if verdict is not False]
        if self.kind == "answer time":
            return dict.fromkeys(["", *noes], "no") | {"*": "yes"}
        if self.kind == "cause" or not any(self.verdicts.values()):
            return dict.fromkeys([*noes, *_NEVER_ANSWERED * self.field.holds(r"\d+")], "no") | {"*": "yes"}
        return dict.fromkeys(yeses, "yes") | dict.fromkeys(noes * (self.kind == "status"), "no") | {"*": "no"}


@lru_cache(maxsize=1024)
def _verdict(word: str) -> bool | None:
    squashed = re.sub(r"[\W_]", "", word.lower())
    return True if re.fullmatch(_ANSWERED, squashed) else False if re.fullmatch(_UNANSWERED, squashed) else None


def is_code(field: Field) -> bool:
    return _is_sip(field) or (set(field.words) <= _CAUSES and "16" in field.words)


def _is_sip(field: Field) -> bool:
    is_named = field.means("status")
    return (is_named or not field.heading) and field.holds(_SIP_CODE) and (is_named or "200" in field.words)


def witnesses(reading: Reading) -> list[Witness]:
    found, own, answer = [], reading.field("answered"), reading.clocks.answer
    if answer and any(answer.texts) and answer is not reading.clocks.start:
        cells = answer.fields[-1].cells
        found.append(
            Witness(
                answer.fields[-1],
                "answer time",
                {cell: bool(text) for cell, text in zip(cells, answer.texts, strict=True)},
            )
        )
    fields = dict.fromkeys([*filter(None, [own, reading.field("direction")]), *reading.spare])
    for each in fields:
        is_likely = each is own or each.means("status", "was_answered", "was_missed", "direction")
        is_likely = is_likely or (
            not reading.has_preset and mostly(_verdict(text) is not None for text in each.values[:20])
        )
        if (is_likely or not (each.heading or reading.has_preset)) and 0 < len(each.words) <= MOST_WORDS:
            found += filter(None, [_witness(each)])
    return sorted(found, key=lambda witness: _KINDS.index(witness.kind))


def _witness(field: Field) -> Witness | None:
    words = list(dict.fromkeys(field.cells))
    if field.means("was_answered", "was_missed") and all(word.lower() in YES + NO for word in field.words):
        is_missed = field.means("was_missed")
        return Witness(field, "status", {word: (word.lower() in YES) != is_missed if word else None for word in words})
    if _is_sip(field):
        codes = {word: re.fullmatch(_SIP_CODE, word, re.IGNORECASE) for word in words}
        return Witness(field, "SIP code", {word: code[2][0] == "2" if code else None for word, code in codes.items()})
    # Some systems number their own causes, so these are taken for Q.850's only if the usual one is among them.
    is_q850 = re.search("(?i)q.?850|isdn", field.heading) or (field.means("cause") and "16" in field.words)
    if field.holds(r"\d{1,3}") and (is_q850 or (not field.heading and is_code(field))):
        return Witness(field, "cause", {word: False if word in _NEVER_ANSWERED else None for word in words})
    verdicts = {word: _verdict(word) for word in words}
    if any(verdict is not None for verdict in verdicts.values()):
        is_cause = field.means("cause") or any("clearing" in word.lower() for word in words)
        return Witness(field, "cause" if is_cause else "status", verdicts)
    return None


def answered_calls(reading: Reading) -> Iterator[Choice]:
    if reading.source.timed_from_seizure or "answered" in dict(reading.source.set):
        return
    found, own = witnesses(reading), reading.field("answered")
    mine = next((witness for witness in found if witness.field is own), None)
    texts = dict(zip(own.cells, reading.texts("answered"), strict=True)) if own else {}
    if own and (unread := [word for word, text in texts.items() if text not in ("", *YES, *NO)]):
        if mine and not reading.meanings("answered"):
            yield Choice("", translations("answered", mine.meanings))
        elif mine and (known := {word: mine.verdicts[word] for word in unread if mine.verdicts[word] is not None}):
            yield Choice("", translations("answered", {word: "yes" if was else "no" for word, was in known.items()}))
        else:
            yield from (_ask_word(own, word) for word in unread[:MOST_WORDS])
        return
    if mine:
        yield from _own_words(reading, mine)
    for rank, witness in enumerate(found):
        trusted = [*found[:rank], *filter(None, [mine])]
        wrong = [at for at in reading.billed if witness.of(at) is False and not any(each.of(at) for each in trusted)]
        if wrong and witness is not mine and (not own or mine):
            yield _unanswered(reading, witness, wrong, mine)
            return
    if not own and (
        sure := next((each for each in found if each.kind in _KINDS[1:3] and any(each.verdicts.values())), None)
    ):
        disputed = [at for at in reading.billed if sure.of(at) is False]
        if disputed:
            calls = counted(len(disputed), "call")
            text = f"{sure.field} and {found[0].field} disagree on {calls}. Which shows an answer?"
            yield ask(text, "--column", "answered", found[0].field.name, f"Or name {sure.field}.")
        elif reading.has("event") or (reading.has("duration_seconds") and found[0] is sure and not reading.has_preset):
            # No call here depends on it, but one in next month's file may.
            billed = {sure.field.cells[at] for at in reading.billed}
            meanings = {
                word: way
                for word, way in sure.meanings.items()
                if sure.verdicts.get(word, True) is not None or word in billed
            }
            yield Choice("", (column("answered", sure.field), *translations("answered", meanings)))


def unknown_statuses(reading: Reading) -> Iterator[Choice]:
    """A status in codes of the system's own, where nothing else shows that the duration is talk time."""
    duration = reading.field("duration_seconds")
    is_talk_time = len(reading.billed) < len(reading.lengths) or (duration and duration.means("talk", "billed"))
    if (
        reading.has("answered", "answered_at")
        or reading.has_preset
        or is_talk_time
        or reading.source.timed_from_seizure
    ):
        return
    known = [witness.field for witness in witnesses(reading)]
    for each in reading.spare:
        if each.means("outcome", "was_answered") and 1 < len(each.words) <= MOST_WORDS and not known:
            text = f"Every call has a duration, whatever its {each}. Does that show which calls were answered?"
            otherwise = "If all were answered: --set answered=yes"
            yield ask(text, "--column", "answered", each.name, otherwise)
            return


def _ask_word(field: Field, word: str, why: str = "") -> Choice:
    text = f"Was a call answered if {field} is {quoted(word) if word else 'blank'}?{why}"
    return ask(text, "--value", f"answered:{word}", None, "Answer yes or no.", placeholder="YES_OR_NO")


def _unanswered(reading: Reading, witness: Witness, wrong: list[int], mine: Witness | None) -> Choice:
    field, billed = witness.field, reading.billed
    why = f"{field} shows that {counted(len(wrong), 'call')} with a duration had no answer."
    failed = [at for at in reading.lengths if witness.of(at) is False]
    is_talk_time = mostly(not reading.lengths[at] for at in failed)
    is_dropped = (
        witness.kind in _KINDS[2:]
        and is_talk_time
        and all(re.fullmatch(_AFTER_ANSWER, field.cells[at]) for at in wrong)
    )
    loses_mine = mine and any(
        mine.of(at) is False and witness.of(at) is not False for at, length in reading.lengths.items() if length
    )
    if is_dropped or loses_mine:
        return ask(
            f"{why} Does it tell which calls were answered?",
            "--column",
            "answered",
            field.name,
            "If not: --set answered=yes",
        )
    meanings = witness.meanings
    if witness.kind == "status":
        # Where unanswered calls have a duration, one does not show that an unknown word is an answer.
        unknown = {word for word, verdict in witness.verdicts.items() if verdict is None}
        meanings = {word: meant for word, meant in meanings.items() if word not in unknown}
    answers = (column("answered", field), *translations("answered", meanings))
    return Choice(why, answers, fault="unanswered", wrong_ms=sum(billed[at] for at in wrong))


def _own_words(reading: Reading, mine: Witness) -> Iterator[Choice]:
    """Tests what the source makes of each word of the field that it reads."""
    field, listed = mine.field, reading.meanings("answered")
    lengths: dict[tuple[str, bool], int] = {}
    for at, length in reading.lengths.items():
        key = field.cells[at], at in reading.billed
        lengths[key] = lengths.get(key, 0) + length
    for (word, is_billed), length in lengths.items():
        verdict = mine.verdicts.get(word)
        if not length or verdict == is_billed or word.lower() in listed or (verdict is None and is_billed):
            continue
        if verdict is None and mine.kind == "status":
            asking = _ask_word(field, word, " Such calls have a duration.")
            why = f"Calls with a duration go unbilled because the source does not list their {field}."
            yield Choice(why, question=asking.question, fault="unbilled", wrong_ms=-length)
        elif verdict is not None and (mine.kind != "answer time" or not verdict):
            why = f"A call whose {field} is {quoted(word)} {'was answered' if verdict else 'had no answer'}."
            answers = translations("answered", {word: "yes" if verdict else "no"})
            yield Choice(
                why, answers, fault="unbilled" if verdict else "unanswered", wrong_ms=-length if verdict else length
            )
