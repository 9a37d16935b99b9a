"""Works out the source for a bill from its headings, its cells and the user's answers."""

import glob
from collections.abc import Sequence
from contextlib import suppress
from copy import deepcopy
from dataclasses import dataclass, field, replace

from tollbook.inputs.bills.bill import Bill, BillFile, opened_bill
from tollbook.inputs.bills.cells import CellReader
from tollbook.inputs.bills.columns import DATE_COLUMNS, MAPPED_COLUMNS
from tollbook.inputs.bills.completion import Completer
from tollbook.inputs.bills.export import Export
from tollbook.inputs.bills.known import Known
from tollbook.inputs.bills.layout import Layout
from tollbook.inputs.bills.reader import fitting_layouts, plain_lines
from tollbook.inputs.sources import BILLS, Source
from tollbook.intake.answers import Answer, Options, Question
from tollbook.intake.bills import questions
from tollbook.intake.bills.answers import apply_answer
from tollbook.intake.bills.evidence import Evidence
from tollbook.intake.bills.trial import Trial
from tollbook.intake.patterns import pattern_for
from tollbook.intake.sources import OPTIONS_BY_TABLE, read_sources
from tollbook.problems import RefusalError, RowProblems, quoted
from tollbook.text.decoding import UnreadableError

OF_ONE_BILL = ("invoice_number", "bill_date", *DATE_COLUMNS)
"""A constant for one of these would be wrong for next month's file."""
NO_HEADER = (
    "It has no header that Tollbook knows. If it is a bill, name its headings with --column OURS=THEIRS. "
    "Ours are: invoice_number, ban, carrier, usage_from, usage_thru, end_office, direction, jurisdiction, element, "
    "quantity, miles, rate and amount."
)
SIDE_BY_SIDE = (
    "It has {} side by side, with one amount for them all. Tollbook cannot read that. "
    "Ask the sender for a file with a line for each, or with a rate and an amount for each."
)


@dataclass
class BillInspection:
    options: Options
    position: int
    """Of the source among those of tollbook.yml."""
    is_new: bool
    layout: Layout
    questions: list[Question] = field(default_factory=list)
    trial: Trial | None = None
    """None until the columns are settled."""
    is_read_already: bool = False
    """Whether a run reads the file in the same way with nothing saved."""


def inspect_bill(file: BillFile, entries: Sequence[Options], answers: Sequence[Answer], known: Known) -> BillInspection:
    """`entries` are the sources of tollbook.yml. Raises UnreadableError."""
    sources = {at: source for at, entry in enumerate(entries) if (source := _parsed(entry)).table == BILLS}
    matching = {at: source for at, source in sources.items() if source.matches(file.names)}
    answered: Options = {"files": "*", "table": BILLS}
    for answer in answers:
        apply_answer(answered, answer)
    with opened_bill(file, [*matching.values(), _parsed(answered)]) as bill:
        present = _present_source(bill, matching)
        options, is_new = _starting_options(file, entries, present, next(iter(matching), None), answered)
        for answer in answers:
            apply_answer(options, answer)
        chosen = {*options.get("columns", {}), *options.get("set", {})}
        evidence = _settle_columns(bill, options, known)
        if headings := evidence.quantities_side_by_side():
            raise UnreadableError(SIDE_BY_SIDE.format(" and ".join(map(quoted, headings))))
        options = {name: options[name] for name in OPTIONS_BY_TABLE[BILLS] if options.get(name)}
        source = _parsed(options)
        found = BillInspection(options, len(entries) if present is None else present, is_new, evidence.layout)
        found.questions = list(questions.about_columns(bill, evidence, source, known, chosen))
        if found.questions:
            return found
        if not (layouts := fitting_layouts(bill, source)):
            raise UnreadableError(" ".join([*evidence.layout.faults, "Name a heading with --column OURS=THEIRS."]))
        found.trial = Trial(Export(bill, source, layouts, Completer(known)), known)
        found.questions = list(questions.about_lines(found.trial, source, known, chosen))
        is_same = present is not None and _reads_alike(bill, sources[present], source)
    found.is_read_already = is_same or (present is None and not answers and _needs_no_source(file, found, known))
    return found


def _parsed(options: Options) -> Source:
    sources, problems = read_sources([{name: option for name, option in options.items() if option}])
    if problems:
        raise RefusalError(" ".join(problem.message.removeprefix("source 1: ") for problem in problems))
    return sources[0]


def _present_source(bill: Bill, matching: dict[int, Source]) -> int | None:
    """The one that a run would use, or else one whose headings the file has but that lacks some more."""
    fitting = (at for at, source in matching.items() if fitting_layouts(bill, source))
    partial = (at for at, source in matching.items() if any(not each.misfits for each in bill.layouts(source).values()))
    return next(fitting, next(partial, None))


def _starting_options(
    file: BillFile, entries: Sequence[Options], present: int | None, similar: int | None, answered: Options
) -> tuple[Options, bool]:
    """Also gives whether the source is a new one."""
    constants, alone = answered.get("set", {}), glob.escape(file.names[0])
    is_for_one_bill = not constants.keys().isdisjoint(OF_ONE_BILL)
    pattern = alone if is_for_one_bill else pattern_for(file.name, has_constants=bool(constants))
    if present is None:
        values = deepcopy(entries[similar].get("values", {})) if similar is not None else {}
        return {"files": pattern, "table": BILLS, "values": values}, True
    options = deepcopy(entries[present])
    # A new constant is for this file and its like, and not for all that the present source reads.
    if constants and not constants.items() <= options.get("set", {}).items() and options["files"] != pattern:
        return options | {"files": pattern}, True
    return options, False


def _evidence(bill: Bill, options: Options, known: Known) -> Evidence:
    source = _parsed(options)
    layouts = bill.layouts(source)
    if not layouts:
        raise UnreadableError(NO_HEADER)
    name, layout = max(layouts.items(), key=lambda pair: len(pair[1].used) - len(pair[1].faults))
    if layout.misfits:
        raise UnreadableError(" ".join(layout.misfits).replace(", which its source names,", ""))
    cells = CellReader(replace(source, scale=()), known, bill.decimal_mark(source, {name: layout}))
    return Evidence(layout, bill.sample(name, layout), known, cells, dict(source.scale))


def _settle_columns(bill: Bill, options: Options, known: Known) -> Evidence:
    """Writes into the options all that the file shows, so that next month's is read in the same way."""
    columns = options.setdefault("columns", {})
    settled = {*columns, *options.get("set", {})}
    evidence = _evidence(bill, options, known)
    for name, figures in evidence.element_columns().items():
        options.setdefault("elements", {}).setdefault(name, {}).update(figures)
    evidence = _evidence(bill, options, known)
    shown = dict(evidence.columns_by_their_cells(settled)) | evidence.figures_that_multiply(settled)
    columns |= {column: evidence.layout.header.name_at(at) for column, at in shown.items() if column not in settled}
    evidence = _evidence(bill, options, known)
    layout = evidence.layout
    found = {column: layout.header.name_at(at[0]) for column, at in layout.positions.items()} | layout.labels | columns
    options["columns"] = {column: found[column] for column in MAPPED_COLUMNS if column in found}
    if layout.unscaled and evidence.proves_its_headings():
        options.setdefault("scale", {}).update((column, str(factor)) for column, factor in layout.unscaled.items())
        evidence = _evidence(bill, options, known)
    for column in evidence.printed_once():
        apply_answer(options, Answer("--fill-down", column))
    return evidence


def _reads_alike(bill: Bill, present: Source, proposed: Source) -> bool:
    """A source that was written by hand may leave out the headings that mean only one thing."""
    options = ("files", "set", "values", "fill_down", "skip", "read", "scale")
    is_alike = all(getattr(present, option) == getattr(proposed, option) for option in options)
    return is_alike and fitting_layouts(bill, present) == fitting_layouts(bill, proposed)


def _needs_no_source(file: BillFile, found: BillInspection, known: Known) -> bool:
    """Whether it is in our own layout, with no total to check."""
    assert found.trial
    is_ours = all(found.layout.header.positions(column) == list(at) for column, at in found.layout.positions.items())
    if (
        not is_ours
        or found.trial.totals
        or found.options.keys() != {"files", "table", "columns"}
        or found.layout.labels
    ):
        return False
    problems = RowProblems()
    with suppress(UnreadableError):
        amounts = [line["amount"] or 0 for line in plain_lines(file, Completer(known), problems)]
        return not list(problems) and (len(amounts), sum(amounts)) == (found.trial.kinds.total(), found.trial.usd)
    return False
