"""The sources that could read a file: the user's own, a preset, and one made from its headings and values."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from copy import deepcopy
from dataclasses import dataclass, field

from tollbook.intake.answers import Answer, Options, Question
from tollbook.intake.calls import fixed_width, parties, routing
from tollbook.intake.calls.choices import JOINER, UNMAPPED, Choice, apply_answer, ask, subject_of, subjects_in
from tollbook.intake.calls.fields import Sample, sample_of
from tollbook.intake.calls.reading import Context, Reading
from tollbook.intake.calls.settling import STEPS, in_order, parsed, settle
from tollbook.intake.calls.trial import Trial, try_source
from tollbook.intake.formats import all_formats
from tollbook.intake.layout import FROM_TRUNKS
from tollbook.intake.samples import Head, Table, sample_table
from tollbook.intake.sources import preset_of
from tollbook.problems import RefusalError, did_you_mean, quoted
from tollbook.text.decoding import UnreadableError
from tollbook.text.headers import HEADER_SEARCH_LINES, column_name

_OPPOSITE = {"originating": "terminating", "terminating": "originating"}


@dataclass
class Proposal:
    options: Options
    sample: Sample
    trial: Trial = field(default_factory=Trial)
    reasons: list[str] = field(default_factory=list)
    corrections: list[str] = field(default_factory=list)
    """The reasons that show the starting source to be wrong."""
    questions: list[Question] = field(default_factory=list)
    routing: list[Question] = field(default_factory=list)
    """About the direction, the carrier and the end office, which no file need show."""
    warnings: list[str] = field(default_factory=list)
    """Doubts that the user has already answered."""
    is_fixed_width: bool = False

    @property
    def may_be_calls(self) -> bool:
        figures = sum(each.holds(r".*(\d:\d\d|\d{7}|\d{3}-\d{4}).*") for each in self.sample.fields)
        is_likely = figures > 1 or self.is_fixed_width or "started_at" in self.options.get("columns", {})
        return bool(self.trial.records or (self.questions and is_likely))


def presets_for(table: Table) -> Iterator[tuple[str, bool]]:
    """Each that may fit, and whether the file's headings show that it does."""
    names = {column_name(heading).replace("_", "") for heading in table.headings}
    width = max((len(cells) for _, cells in table.rows), default=0)
    for known in sorted(all_formats().values(), key=lambda known: (-len(known.signature), -known.fewest_fields)):
        wanted = {column_name(name).replace("_", "") for name in (*known.signature, *known.fields) if name}
        if known.shape != table.shape:
            continue
        if known.signature and wanted <= names:
            yield known.name, True
        elif (known.positions and width < 4) or (
            known.fields and width >= known.fewest_fields and (not names or len(names & wanted) * 2 > len(names))
        ):
            yield known.name, False


def propose(head: Head, start: Options, answers: Sequence[Answer], context: Context, is_new: bool) -> Proposal:
    """Completes and corrects a source. One that `is_new` also gets the optional columns that the file has."""
    options = deepcopy(start)
    if context.company.is_payer and is_new:
        # A preset's directions are the biller's.
        for word, way in dict(preset_of(parsed(options).format).values).get("direction", ()):
            apply_answer(options, Answer("--value", f"direction:{word}={_OPPOSITE[way]}"))
    for answer in answers:
        apply_answer(options, answer)
    source, known = parsed(options), subjects_in(options)
    table, text = sample_table(head, source), head.content.decode(errors="replace") + head.tail
    sample = sample_of(table, source, text.split("\n", HEADER_SEARCH_LINES))
    preset = all_formats()[source.format]
    _check_headings(sample, answers)
    is_fixed = not preset.positions and (source.positions or (_has_no_delimiter(table) and fixed_width.lines_of(head)))
    if is_fixed and (questions := fixed_width.ask_for_positions(head, known, context)):
        return Proposal(in_order(options), sample, questions=questions, is_fixed_width=True)
    steps = [step for step in STEPS if is_new or step is not parties.choose_optional_columns]
    if preset.positions:
        steps = [routing.choose_carrier_and_office]
    settled = settle(Reading(sample, source, context), options, steps, set(map(subject_of, answers)))
    reading, found = settled.reading, Proposal(in_order(settled.options), sample)
    found.reasons = _reasons(settled.made)
    found.corrections = [choice.why for choice in settled.made if choice.fault]
    for choice in [*settled.open, *_asks(reading, preset.asks)]:
        if choice.question and choice.subjects.isdisjoint(known):
            found.questions.append(choice.question)
        elif choice.question or choice.fault in ("time_zone", "date_order"):
            found.warnings.append(choice.why)
        else:
            found.questions.append(_against_the_user(choice))
    has_trunks = reading.has("in_trunk", "out_trunk", "in_channel", "out_channel")
    unknown = tuple(name for name in FROM_TRUNKS if not (has_trunks or reading.has(name)))
    found.trial = try_source(head, reading.written, unknown)
    if is_new and not (found.questions or reading.has_preset or reading.has("event")):
        found.questions += _with_no_seconds(reading, found.trial) if "duration_seconds" not in known else []
    found.routing = [each.question for each in routing.ask_for_routing(reading, found.trial.trunks) if each.question]
    return found


def _with_no_seconds(reading: Reading, trial: Trial) -> list[Question]:
    if not trial.calls or any(call["duration_ms"] for call in trial.calls):
        return []
    duration = reading.field("duration_seconds")
    text = "No call has any seconds as it is read. Which column has the chargeable time?"
    otherwise = (
        f"If none of these calls was answered, name {duration}." if duration else "Or inspect a file that has some."
    )
    return [Question(text, "--column", "duration_seconds=", None, "THEIRS", otherwise)]


def _reasons(made: list[Choice]) -> list[str]:
    """Less what was said of a duration that a later test has replaced."""
    last = max((at for at, each in enumerate(made) if each.fault and "duration_seconds" in each.subjects), default=0)
    return list(
        dict.fromkeys(each.why for at, each in enumerate(made) if each.why and not (at < last and each.is_of_duration))
    )


def _check_headings(sample: Sample, answers: Sequence[Answer]) -> None:
    for answer in [answer for answer in answers if answer.flag == "--column" and sample.fields[1:]]:
        for name in answer.parts()[2].split(JOINER):
            if not (sample.named(name) or name == UNMAPPED or re.fullmatch(r"\d+-\d+", name)):
                hint = did_you_mean(name, [each.heading for each in sample.fields])
                raise RefusalError(f"{answer}: the file has no column {quoted(name)}.{hint}")


def _has_no_delimiter(table: Table) -> bool:
    return table.shape == "delimited" and all(len(cells) < 3 for _, cells in table.rows)


def _asks(reading: Reading, options: Sequence[str]) -> Iterator[Choice]:
    start = reading.clock("started_at")
    for name in options:
        if name != "timezone":
            yield ask(f"What is its {name}? It varies from one such switch to another.", "--set", name, None)
        elif not (reading.source.timezone or reading.has("time_zone") or (start and start.has_offsets)):
            text = "In which time zone are its times? Some such switches write UTC, and others their local time."
            example = next(iter(reading.context.company.timezones), "America/New_York")
            yield ask(text, "--set", name, None, f"Answer UTC, or a zone such as {example}.", placeholder="ZONE")


def _against_the_user(choice: Choice) -> Question:
    first, *rest = choice.answers
    name, _, reply = first.text.rpartition("=")
    also = f"Add {' '.join(map(str, rest))}. " if rest else ""
    return Question(
        f"The file contradicts your flag. {choice.why}",
        first.flag,
        f"{name}=",
        reply,
        otherwise=f"{also}To keep your own choice, write the source in tollbook.yml.",
    )


def best_proposal(
    head: Head, own: Options | None, kept: Options, answers: Sequence[Answer], context: Context
) -> tuple[Proposal, bool]:
    """Also gives whether it is the user's `own` source, improved. Any other starts from the `kept` options."""
    tried: list[tuple[Proposal, bool]] = []
    if own is not None:
        with suppress(UnreadableError):
            tried.append((found := propose(head, own, answers, context, is_new=False), True))
            if found.trial.is_sound or (found.questions and found.trial.refusal):
                return tried[0]
    table = sample_table(head)
    warned: list[Proposal] = []
    is_told = any(subject_of(answer) == "format" for answer in answers)
    for name, is_sure in () if is_told else presets_for(table):
        try:
            found = propose(head, kept | {"format": name}, answers, context, is_new=True)
        except RefusalError:
            # The flags do not suit this preset. If they suit nothing, the last attempt says so.
            continue
        is_clean = found.trial.is_sound and (found.trial.faults.total() * 5 < len(found.trial.records))
        if is_clean or (is_sure and found.questions and found.trial.refusal):
            return found, False
        tried += [(found, False)] * bool(found.trial.calls)
        warned += [found] * (is_sure and any(check.fault in found.trial.faults for check in all_formats()[name].checks))
    if warned:
        # The preset knows of a trap in these rows, which a guess would fall into.
        return warned[0], False
    shape = {} if table.shape == "delimited" else {"format": table.shape}
    found = propose(head, kept | shape, answers, context, is_new=True)
    if not any(each.trial.is_readable and each.trial.calls for each, _ in tried):
        return found, False
    # On a tie the user's own comes first.
    return max([*tried, (found, False)], key=lambda pair: (pair[0].trial.is_readable, len(pair[0].trial.calls)))
