"""The questions of `tollbook inspect`, and what their answers do to a source."""

import shlex
from dataclasses import dataclass
from typing import Any

from tollbook.inputs.bills import words
from tollbook.inputs.bills.columns import FIGURES, MAPPED_COLUMNS
from tollbook.problems import RefusalError, did_you_mean, quoted

Options = dict[str, Any]
"""A source, as tollbook.yml has it."""

_FORMS = {
    "--set": "COLUMN=VALUE",
    "--column": "OURS=THEIRS",
    "--value": "COLUMN:THEIRS=OURS",
    "--scale": "COLUMN=FACTOR",
}


@dataclass(frozen=True)
class Answer:
    flag: str
    text: str

    def __str__(self) -> str:
        return f"{self.flag} {shlex.quote(self.text)}"


@dataclass(frozen=True)
class Question:
    text: str
    flag: str
    start: str
    """What the flag's value has before the reply."""
    likely: str | None
    placeholder: str = "VALUE"
    otherwise: str = ""
    """A sentence on the other replies."""

    def answer(self, reply: str | None = None) -> Answer:
        # A cell may hold a line break, which a command cannot. Names are matched without their spaces.
        start = "".join(letter if letter.isprintable() else " " for letter in self.start)
        return Answer(self.flag, start + (reply or self.likely or self.placeholder))


def apply_answer(options: Options, answer: Answer) -> None:
    if answer.flag not in _FORMS:
        _add_to_list(options, answer.flag.removeprefix("--").replace("-", "_"), answer.text)
        return
    name, sign, reply = answer.text.rpartition("=") if answer.flag == "--value" else answer.text.partition("=")
    column, colon, theirs = name.partition(":") if answer.flag == "--value" else (name, "", "")
    element, _, figure = name.rpartition(":")
    if not sign or (not colon if answer.flag == "--value" else not reply.strip()):
        raise RefusalError(f"{answer} cannot be read. Write it as {answer.flag} {_FORMS[answer.flag]}.")
    if answer.flag == "--column" and element and figure in FIGURES:
        options.setdefault("elements", {}).setdefault(element, {})[figure] = reply
    elif column not in MAPPED_COLUMNS:
        hint = did_you_mean(column, MAPPED_COLUMNS) or f" Ours come first, and are: {', '.join(MAPPED_COLUMNS)}."
        raise RefusalError(f"{answer}: {quoted(column)} is not one of our columns.{hint}")
    elif answer.flag == "--scale":
        options.setdefault("scale", {})[column] = reply
    elif answer.flag == "--value":
        meanings = options.setdefault("values", {}).setdefault(column, {})
        alike = (word for word in meanings if words.squashed(word) == words.squashed(theirs) != "")
        meanings[next(alike, theirs)] = reply
    else:
        chosen, other = ("set", "columns") if answer.flag == "--set" else ("columns", "set")
        options.get(other, {}).pop(column, None)
        options.setdefault(chosen, {})[column] = reply


def _add_to_list(options: Options, option: str, name: str) -> None:
    listed = options.get(option, [])
    options[option] = list(dict.fromkeys([*([listed] if isinstance(listed, str) else listed), name]))
    if option == "skip":
        options["columns"] = {ours: theirs for ours, theirs in options.get("columns", {}).items() if theirs != name}
