"""Asks for the positions of a file with no delimiter. Its blanks suggest them, but do not show a field's full width."""

import re
from dataclasses import replace

from tollbook.inputs.sources import Source
from tollbook.intake.answers import Question
from tollbook.intake.calls.fields import Sample
from tollbook.intake.calls.reading import Context, Reading
from tollbook.intake.calls.settling import STEPS, settle
from tollbook.intake.samples import Head

NEEDED = ("started_at", "duration_seconds", "calling_number", "called_number")
_HINT = "Give its first and last character, counting from 1, at the full width that the switch allows it."


def lines_of(head: Head) -> list[str]:
    """Those that could be records."""
    return [line for line in head.content.decode(errors="replace").splitlines() if len(re.findall(r"\d", line)) > 15]


def ask_for_positions(head: Head, known: set[str], context: Context) -> list[Question]:
    lines = lines_of(head)
    width = max(map(len, lines))
    filled = "".join("x" if any(line[at : at + 1].strip() for line in lines) else " " for at in range(width))
    spans = [found.span() for found in re.finditer("x+", filled)]
    sample = Sample((), [[line[first:end].strip() for first, end in spans] for line in lines])
    guessed = settle(Reading(sample, Source(), replace(context, file_name="")), {}, STEPS).reading.mapped
    if "ended_at" in known:
        known = known | {"duration_seconds"}
    questions = []
    for name in [name for name in (*NEEDED, *guessed.keys() & {"answered"}) if name not in known]:
        likely = None
        if fields := guessed.get(name):
            first, last = fields[0].position - 1, fields[-1].position - 1
            # A figure may grow into the blanks on the side to which it is not aligned.
            is_right = name == "duration_seconds" and all(line[spans[last][1] - 1 :][:1].strip() for line in lines)
            start = spans[first - 1][1] + 2 if is_right and first else spans[first][0] + 1
            end = spans[last + 1][0] - 1 if not is_right and spans[last + 1 :] else spans[last][1]
            likely = f"{start}-{end}"
        text = f"It has no delimiter. Where on a line is {name}?"
        questions.append(Question(text, "--column", f"{name}=", likely, "FIRST-LAST", _HINT))
    return questions
