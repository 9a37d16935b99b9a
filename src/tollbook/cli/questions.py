"""What `tollbook inspect` does alike for bills and call records: it asks, and it saves."""

import shlex
import sys
from collections.abc import Sequence
from pathlib import Path

import click

from tollbook.cli.screen import heading, printable, say
from tollbook.inputs.settings import Settings, read_settings
from tollbook.intake.answers import FORMS, Answer, Options, Question
from tollbook.intake.source_text import as_yaml, save_source
from tollbook.intake.sources import read_sources
from tollbook.problems import RefusalError, counted
from tollbook.workspace import SETTINGS_FILE, Workspace


def checked_settings(workspace: Workspace) -> Settings:
    settings = read_settings(workspace)
    if problems := settings.problems + read_sources(settings.sections["sources"])[1]:
        raise RefusalError(f"{counted(len(problems), 'error')} to fix first.", problems)
    return settings


def command_for(name: str, folder: Path, write: bool = True) -> str:
    place = [] if folder == Path() else ["-w", str(folder)]
    return shlex.join(["tollbook", "inspect", name, *place, *["--write"] * write])


def can_ask() -> bool:
    return sys.stdin.isatty() and sys.stdout.isatty()


def save(workspace: Workspace, options: Options, position: int, is_new: bool) -> None:
    with workspace.locked():
        save_source(workspace, options, position, is_new)
    heading(f"Saved in {SETTINGS_FILE}")
    say(as_yaml(options))


def print_questions(questions: Sequence[Question], command: str) -> None:
    heading("Questions")
    for position, question in enumerate(questions, 1):
        say(f"  {position}. {question.text}")
        say(f"     {'Likely' if question.likely else 'Answer'}: {question.answer()}")
        if question.otherwise and all(question.otherwise != each.otherwise for each in questions[position:]):
            say(f"     {question.otherwise}")
    is_whole = all(question.likely for question in questions)
    heading("If the likely answers are right, run" if is_whole else "Fill in the words in capitals, then run")
    say(f"  {command} {' '.join(str(question.answer()) for question in questions)}\n")


def asked(question: Question) -> Answer:
    """A reply that begins with a flag is taken as on the command line."""
    heading(question.text)
    if question.otherwise:
        say(question.otherwise)
    reply = click.prompt(printable(f"{question.flag} {question.start}".strip()), question.likely, prompt_suffix=" ")
    flag, _, text = reply.strip().partition(" ")
    if flag in (*FORMS, "--skip", "--read", "--fill-down"):
        return Answer(flag, text.strip().strip("'\""))
    return question.answer(reply.strip())
