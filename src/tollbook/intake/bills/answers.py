"""What the answers to `tollbook inspect` do to a bill's source."""

from tollbook.inputs.bills import words
from tollbook.inputs.bills.columns import FIGURES, MAPPED_COLUMNS
from tollbook.intake.answers import FORMS, Answer, Options
from tollbook.problems import RefusalError


def apply_answer(options: Options, answer: Answer) -> None:
    if answer.flag == "--only":
        raise RefusalError("--only is for call records. Leave out a part of a bill with --skip.")
    if answer.flag not in FORMS:
        _add_to_list(options, answer.flag.removeprefix("--").replace("-", "_"), answer.text)
        return
    column, theirs, reply = answer.parts()
    element, _, figure = column.rpartition(":")
    if answer.flag == "--column" and element and figure in FIGURES:
        options.setdefault("elements", {}).setdefault(element, {})[figure] = reply
        return
    answer.check_column(column, MAPPED_COLUMNS)
    if answer.flag == "--scale":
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
