"""The fields that show which calls were answered: answer times, status words, SIP codes and Q.850 causes."""

import re
from dataclasses import dataclass
from functools import lru_cache
from statistics import median

from tollbook.inputs.cells import NO, YES
from tollbook.intake.calls.fields import Field, mostly
from tollbook.intake.calls.reading import Reading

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
TRUST = ("answer time", "status", "SIP code", "cause")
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
    found = [witness for witness in found if witness.field is own or not _is_reversed(witness, reading)]
    whole = [witness for witness in found if not witness.field.is_of_part]
    found = [witness for witness in found if not whole or witness in whole or witness.field is own]
    return sorted(found, key=lambda witness: TRUST.index(witness.kind))


def _is_reversed(witness: Witness, reading: Reading) -> bool:
    """Some switches write 0 for an answer. The calls that seem to have had none are then the longer ones."""
    if set(witness.field.words) != {"0", "1"}:
        return False
    noes, yeses = ([ms for at, ms in reading.lengths.items() if witness.of(at) is way] for way in (False, True))
    return bool(noes and yeses) and median(noes) > max(median(yeses), 60_000 * bool(median(yeses)))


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
