"""Tests whether a source bills the answered calls, and no others."""

import re
from collections.abc import Iterator

from tollbook.inputs.cells import NO, YES
from tollbook.intake.calls.choices import Choice, ask, column, translations
from tollbook.intake.calls.fields import Field, mostly
from tollbook.intake.calls.reading import Reading
from tollbook.intake.calls.witnesses import MOST_WORDS, TRUST, Witness, witnesses
from tollbook.problems import counted, quoted

_AFTER_ANSWER = r"(sip\W*)?(408|48[01]|5\d\d|27).*"
"""Codes that can also end a call in progress."""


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
        sure := next((each for each in found if each.kind in TRUST[1:3] and any(each.verdicts.values())), None)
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
    if reading.has("answered", "answered_at") or reading.has_preset or reading.source.timed_from_seizure:
        return
    known = [witness.field for witness in witnesses(reading)]
    for each in reading.spare:
        is_outcome = each.means("outcome", "was_answered") and 1 < len(each.words) <= MOST_WORDS
        if (is_outcome and not known and not is_talk_time) or (each not in known and _tells_of_answer(each, reading)):
            text = f"Calls have a duration whatever their {each}. Does that show which calls were answered?"
            otherwise = "If 0 means an answer, add --value answered:0=yes --value answered:1=no. " * ("0" in each.words)
            otherwise += "If all were answered: --set answered=yes"
            yield ask(text, "--column", "answered", each.name, otherwise)
            return


def _tells_of_answer(field: Field, reading: Reading) -> bool:
    """A few codes under a heading that speaks of an answer, which differ among the calls that are billed."""
    if not field.means("of_answer") or field.means("talk", "billed", "ring") or field.holds(r".*\d[-:/]\d.*|\d{5}.*"):
        return False
    codes = {field.cells[at] for at in reading.billed}
    return 1 < len(codes) <= min(max(len(reading.billed) // 3, 2), 8)


def _ask_word(field: Field, word: str, why: str = "") -> Choice:
    text = f"Was a call answered if {field} is {quoted(word) if word else 'blank'}?{why}"
    return ask(text, "--value", f"answered:{word}", None, "Answer yes or no.", placeholder="YES_OR_NO")


def _unanswered(reading: Reading, witness: Witness, wrong: list[int], mine: Witness | None) -> Choice:
    field, billed = witness.field, reading.billed
    why = f"{field} shows that {counted(len(wrong), 'call')} with a duration had no answer."
    failed = [at for at in reading.lengths if witness.of(at) is False]
    is_talk_time = mostly(not reading.lengths[at] for at in failed)
    is_dropped = (
        witness.kind in TRUST[2:] and is_talk_time and all(re.fullmatch(_AFTER_ANSWER, field.cells[at]) for at in wrong)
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
