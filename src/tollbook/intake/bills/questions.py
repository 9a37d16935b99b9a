"""What `inspect` asks about a bill: all that changes an amount, and that the file does not settle."""

import difflib
from collections.abc import Iterator
from fractions import Fraction
from itertools import product

from tollbook.formatting import dollars
from tollbook.inputs.bills import titles
from tollbook.inputs.bills.bill import Bill
from tollbook.inputs.bills.columns import ACCOUNT_COLUMNS, USAGE_COLUMNS
from tollbook.inputs.bills.headers import element_figure
from tollbook.inputs.bills.known import Known
from tollbook.inputs.bills.layout import cells_at
from tollbook.inputs.bills.lines import ADJUSTMENT, NOT_IN_TARIFF, OTHER_MEANINGS, TOTAL
from tollbook.inputs.sources import Source
from tollbook.inputs.tables.billed import BILLED
from tollbook.intake.answers import Question
from tollbook.intake.bills.evidence import Evidence
from tollbook.intake.bills.likely import likely_element, likely_item
from tollbook.intake.bills.trial import Trial
from tollbook.problems import counted, quoted

MOST_WORDS_ASKED = 8
WORD_COLUMNS = ("direction", "jurisdiction", "traffic", "route", "unit", "kind")
# As the billing carrier's switch sees them. A payer's own export may mean the opposite.
_DIRECTIONS = dict.fromkeys(("out", "outbound", "outgoing"), "originating")
_DIRECTIONS |= dict.fromkeys(("in", "inbound", "incoming"), "terminating")
_WHAT = {
    "invoice_number": "the invoice's number",
    "carrier": "the account, its BAN or its CIC",
    "usage_thru": "the usage dates or their month",
    "end_office": "the end office",
}
_UNITS = {"quantity": "minutes", "rate": "dollars a minute", "amount": "dollars"}
_FILE_NAME = f"--column 'invoice_number={titles.FILE_NAME}' takes it from each file's name."
_OTHERWISE = {
    "invoice_number": f"--set invoice_number=NUMBER gives it for this file alone, and {_FILE_NAME}",
    "carrier": "--set account_id=ACCOUNT gives one for the whole file.",
    "usage_thru": "For this file alone: --set period=MONTH, or --set usage_from=DATE --set usage_thru=DATE.",
}


def about_columns(bill: Bill, evidence: Evidence, source: Source, known: Known, chosen: set[str]) -> Iterator[Question]:
    """`chosen` are the columns that the user has named."""
    layout, name_at = evidence.layout, evidence.layout.header.name_at
    for column, places in layout.ties.items():
        names = [name_at(at) for at in places]
        text = f"Which heading is the {column}: {' or '.join(map(quoted, names))}?"
        yield Question(text, "--column", f"{column}=", names[-1] if column in ("quantity", "amount") else names[0])
    unread = evidence.unread_numbers()
    is_wide = bool(layout.elements) or not (layout.gives("rate", "element") or "rate" in layout.ties)
    charges = [at for at in unread if is_wide or (element_figure(name_at(at)) or ("", ""))[1] == "amount"]
    for at in sorted({*charges, *layout.charges}):
        heading = name_at(at)
        text, skip = f"Column {quoted(heading)} holds numbers, and nothing reads it.", f"--skip {quoted(heading)}"
        if is_wide and ("amount" not in layout.missing or len(charges) > 1):
            start = f"{(element_figure(heading) or [heading])[0]}:amount="
            yield Question(f"{text} Is it an element's amount?", "--column", start, heading, otherwise=f"Else: {skip}.")
        elif "amount" not in layout.missing or evidence.likely_amount() not in (None, heading):
            yield Question(
                f"{text} May it be left out?", "--skip", "", heading, otherwise="Else name it with --column."
            )
    has_usage = layout.gives("quantity", "queries", "rate") or layout.elements
    given = {*dict(source.set), *layout.positions, *layout.labels, *layout.ties}
    given |= (
        {"quantity"} if "queries" in given or any("quantity" in each for each in layout.elements.values()) else set()
    )
    given |= set(filter(evidence.is_within_names, ("direction", "jurisdiction")))
    lacking = [column for column in (*USAGE_COLUMNS, "quantity") if has_usage and column not in given]
    for column in (*layout.missing, *lacking):
        if column != "amount" or not is_wide or len(charges) < 2:
            yield _about_missing(column, evidence, known, bill)
    for column, factor in layout.unscaled.items():
        text = f"{quoted(name_at(layout.positions[column][0]))} names a unit, and the amounts do not bear it out."
        yield _about_scale(text, column, factor)
    if likely := evidence.likely_scale():
        text = f"On most lines, quantity × rate is {1 / likely[1]} times the amount."
        yield _about_scale(text, *likely)
    elif not (evidence.multiplies() or layout.unscaled) and not {"quantity", "rate", "amount"} <= chosen:
        for column in sorted({"quantity", "rate", "amount"} - chosen):
            heading = name_at(layout.positions[column][0])
            text = f"On most lines, quantity × rate is not the amount. Is {quoted(heading)} the {column}?"
            yield Question(text, "--column", f"{column}=", heading)


def _about_scale(text: str, column: str, factor: Fraction) -> Question:
    otherwise = f"Cents are 1/100, hundreds 100 and seconds 1/60. If it is right as printed: --scale {column}=1."
    asked = f"{text} By what must the {column} be multiplied to be in {_UNITS[column]}?"
    return Question(asked, "--scale", f"{column}=", str(factor), otherwise=otherwise)


def _about_missing(column: str, evidence: Evidence, known: Known, bill: Bill) -> Question:
    layout = evidence.layout
    free = [layout.header.name_at(at) for at in layout.unused if cells_at(at, evidence.rows)]
    text = f"No heading gives {_WHAT.get(column, f'the {column}')}."
    table, ours = {"carrier": ("accounts", "account_id"), "end_office": ("end_offices", column)}.get(column, ("", ""))
    codes = {row[ours] for row in known.inputs.rows.get(table, [])}
    if len(codes) == 1:
        otherwise = f"If a column has it: --column {column}=HEADING."
        return Question(
            f"{text} Is it the workspace's only one?", "--set", f"{ours}=", codes.pop(), otherwise=otherwise
        )
    constant = f"--set {column}=VALUE gives one for the whole file." if column in USAGE_COLUMNS else ""
    otherwise = (f"Not yet read: {', '.join(free)}. " if free else "") + _OTHERWISE.get(column, constant)
    likely = next(iter(difflib.get_close_matches(column.replace("_", " ").title(), free, 1, 0.5)), None)
    if column == "amount":
        likely = evidence.likely_amount() or likely
    if column == "invoice_number" and not likely and any(map(str.isdigit, bill.file.stem)):
        likely = titles.FILE_NAME
    return Question(f"{text} Where is it?", "--column", f"{column}=", likely, "HEADING", otherwise.strip())


def about_lines(trial: Trial, source: Source, known: Known, chosen: set[str]) -> Iterator[Question]:
    for part in trial.parts_in_doubt:
        text = f"{quoted(part)} has amounts under other headings than the bill's lines. Does it only sum them up?"
        yield Question(text, "--skip", "", part, otherwise=f"If it holds further charges: --read {quoted(part)}.")
    for column in WORD_COLUMNS:
        yield from _about_words(column, trial)
    for word in [text for name, text in trial.unread_cells if name == "credit" and text.isalpha()][:MOST_WORDS_ASKED]:
        yield Question(f"Does {quoted(word)} mark a credit or a debit?", "--value", f"credit:{word}=", None, "CR_OR_DR")
    for word, name in product(trial.credits_in_doubt, dict(source.columns).get("kind", ())):
        text = f"{quoted(word)} marks amounts with no minus sign, though others have one. Are they all credits?"
        otherwise = f"If each has its right sign: --value {quoted(f'kind:{word}={ADJUSTMENT}')}."
        yield Question(text, "--column", "credit=", name, otherwise=otherwise)
    for column in (column for column in trial.blank if column not in source.fill_down):
        text = f"The {column} is blank on {counted(trial.blank[column], 'usage line')}. Is it that of the line above?"
        yield Question(
            text, "--fill-down", "", column, otherwise=f"If a blank has one meaning: --value {column}:=VALUE."
        )
    if trial.period_day and "period" not in chosen and (heading := dict(source.columns).get("period")):
        text = f"{quoted(heading[0])} holds days such as {trial.period_day}. Is each the last day of a month of usage?"
        otherwise = f"If it stands for its calendar month: --column {quoted(f'period={heading[0]}')}."
        yield Question(text, "--column", "usage_thru=", heading[0], otherwise=otherwise)
    yield from _about_names(trial, known)
    yield from _about_strangers(trial, source, known)


def _about_words(column: str, trial: Trial) -> Iterator[Question]:
    kind = next(each.kind for each in BILLED.columns if each.name == column)
    ours = kind.name.replace("`", "").split(", ") + ([ADJUSTMENT, TOTAL] if column == "kind" else [])
    unread = [(text, count) for (name, text), count in trial.unread_cells.most_common() if name == column]
    for text, count in unread[:MOST_WORDS_ASKED]:
        likely = next(iter(difflib.get_close_matches(text.lower(), ours, 1, 0.7)), None)
        likely = _DIRECTIONS.get(text.lower(), likely) if column == "direction" else likely
        asked = f"What does {quoted(text)} mean as the {column}? It is on {counted(count, 'line')}."
        skip = "" if column in USAGE_COLUMNS else " To leave the column out, name its heading with --skip."
        yield Question(asked, "--value", f"{column}:{text}=", likely, otherwise=f"Ours are: {', '.join(ours)}.{skip}")


def _about_names(trial: Trial, known: Known) -> Iterator[Question]:
    elements = ", ".join(sorted(rows[0]["element"] for rows in known.rates.values())) or "none"
    for name, found in trial.unmatched.items():
        seen = f"It is on {counted(found.lines, 'line')}, for {dollars(found.usd)}."
        if found.is_usage:
            likely = likely_element(name, found.rates, found.has_miles, known) or NOT_IN_TARIFF
            text = f"Which of the tariff's elements is {quoted(name)}? {seen}"
            otherwise = f"The tariff has: {elements}. For none of them, answer {NOT_IN_TARIFF}."
        else:
            likely = likely_item(name, known) or likely_element(name, (), False, known) or NOT_IN_TARIFF
            text = f"What is the charge {quoted(name)}? {seen}"
            otherwise = f"Answer with an item or an element of the tariff, or one of: {', '.join(OTHER_MEANINGS)}."
        yield Question(text, "--value", f"element:{name}=", likely, otherwise=otherwise)


def _about_strangers(trial: Trial, source: Source, known: Known) -> Iterator[Question]:
    """One unknown code is for the run to report. If all are unknown, the bill has its own codes."""
    values, mapped = dict(source.values), dict(source.columns)
    account_column = next((column for column in ("account_id", "carrier", "ban") if column in mapped), "account_id")
    kinds = [
        (trial.accounts, known.is_account, "accounts", "account_id", account_column, ACCOUNT_COLUMNS),
        (trial.offices, known.is_office, "end_offices", "end_office", "end_office", ("end_office",)),
    ]
    for codes, is_known, table, key, column, columns in kinds:
        if any(map(is_known, codes)) or not values.keys().isdisjoint(columns):
            continue
        ours = sorted({row[key] for row in known.inputs.rows[table] if row[key]})
        for code in list(codes)[:MOST_WORDS_ASKED]:
            likely = (
                ours[0] if len(ours) == len(codes) == 1 else next(iter(difflib.get_close_matches(code, ours, 1)), None)
            )
            text = f"{quoted(code)} is not in inputs/{table}, and nor is any other {column} of the bill. Which is it?"
            otherwise = f"Or add it to inputs/{table}. To audit it as unknown, answer with its own code."
            yield Question(text, "--value", f"{column}:{code}=", likely, key.upper(), otherwise)
