"""What the evidence says that a source should have, as the flags that would say the same."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from tollbook.intake.answers import Answer, Options, Question
from tollbook.intake.calls.fields import Clock, Field
from tollbook.intake.formats import COLUMNS, DERIVING_COLUMNS
from tollbook.intake.sources import OPTIONS
from tollbook.problems import RefusalError

SET_OPTIONS = ("format", "timezone", "time_format", "duration_unit", "decimal_mark", "record", "timed_from_seizure")
"""The options of a source that --set gives."""
UNMAPPED = "none"
JOINER = " + "


@dataclass(frozen=True)
class Choice:
    why: str
    """It never quotes a phone number."""
    answers: tuple[Answer, ...] = ()
    """With none and no question, it is only a remark."""
    question: Question | None = None
    """Where the evidence does not settle it."""
    also_settled_by: tuple[str, ...] = ()
    """The columns and options that answer the question, besides the one that it names."""
    fault: str = ""
    """What a run reports if the source stays as it is, with the next two."""
    wrong_ms: int = 0
    """Billed too much or, below zero, too little; for a wrong date, billed in another month."""
    is_of_unit: bool = False

    @property
    def is_of_duration(self) -> bool:
        """Whether it names the duration or its unit."""
        return self.is_of_unit or not self.subjects.isdisjoint(("duration_seconds", "duration_unit"))

    @property
    def subjects(self) -> set[str]:
        answers = [self.question.answer()] if self.question else self.answers
        return {*map(subject_of, answers), *self.also_settled_by}


def ask(
    text: str, flag: str, name: str, likely: str | None, otherwise: str = "", *also: str, placeholder: str = ""
) -> Choice:
    shown = placeholder or ("THEIRS" if flag == "--column" else "VALUE")
    return Choice(text, question=Question(text, flag, f"{name}=", likely, shown, otherwise), also_settled_by=also)


def column(ours: str, theirs: Field | Clock | None) -> Answer:
    return Answer("--column", f"{ours}={theirs.name if theirs else UNMAPPED}")


def columns(ours: str, theirs: Iterable[Field]) -> Answer:
    return Answer("--column", f"{ours}={JOINER.join(each.name for each in theirs)}")


def setting(name: str, value: str) -> Answer:
    return Answer("--set", f"{name}={value}")


def translations(ours: str, meanings: Mapping[str, str]) -> tuple[Answer, ...]:
    return tuple(Answer("--value", f"{ours}:{theirs}={meant}") for theirs, meant in meanings.items())


def only(field: Field, kept: Iterable[str]) -> tuple[Answer, ...]:
    return tuple(Answer("--only", f"{field.name}={text}") for text in kept)


def subject_of(answer: Answer) -> str:
    if answer.flag in ("--only", "--fill-down"):
        return answer.flag.removeprefix("--").replace("-", "_")
    name, theirs, _ = answer.parts()
    return f"{name}:{theirs.lower()}" if answer.flag == "--value" else name


def subjects_in(options: Options) -> set[str]:
    words = {f"{name}:{word.lower()}" for name, meanings in options.get("values", {}).items() for word in meanings}
    return {*options, *options.get("columns", {}), *options.get("set", {}), *options.get("positions", {}), *words}


def apply_answer(options: Options, answer: Answer) -> None:
    ours = (*COLUMNS, *DERIVING_COLUMNS)
    if answer.flag == "--fill-down":
        answer.check_column(answer.text, ours)
        options["fill_down"] = _with(options.get("fill_down"), answer.text)
        return
    if answer.flag not in ("--set", "--column", "--value", "--only"):
        raise RefusalError(
            f"{answer.flag} is for bills, which are files under billed/. Move the file there if it is one."
        )
    name, theirs, reply = answer.parts()
    if answer.flag == "--only":
        options.setdefault("only", {})[name] = _with(options.get("only", {}).get(name), reply)
    elif answer.flag == "--set" and name in SET_OPTIONS and name in OPTIONS:
        options[name] = reply.replace(",", " ").split() if name == "timed_from_seizure" else reply
    elif answer.flag == "--value":
        answer.check_column(name, ours)
        meanings = options.setdefault("values", {}).setdefault(name, {})
        meanings[next((word for word in meanings if word.lower() == theirs.lower()), theirs)] = reply
    else:
        answer.check_column(name, (*ours, *SET_OPTIONS) if answer.flag == "--set" else ours)
        _give(options, name, reply, is_constant=answer.flag == "--set")


def _give(options: Options, name: str, reply: str, is_constant: bool) -> None:
    former, *_ = [options.get(option, {}).pop(name, None) for option in ("columns", "set", "positions")]
    if is_constant or former not in (None, reply):
        # The words of another field mean nothing for this one.
        options.get("values", {}).pop(name, None)
    first, dash, last = reply.partition("-")
    if is_constant:
        options.setdefault("set", {})[name] = reply
    elif dash and first.isdecimal() and last.isdecimal():
        options.setdefault("positions", {})[name] = reply
    elif reply != UNMAPPED:
        options.setdefault("columns", {})[name] = reply.split(JOINER) if JOINER in reply else reply


def _with(listed: str | list[str] | None, text: str) -> list[str]:
    return list(dict.fromkeys([*([listed] if isinstance(listed, str) else listed or []), text]))
