"""Works out the source for a file of call records, and where in tollbook.yml it goes."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from copy import deepcopy
from dataclasses import dataclass, replace
from functools import cache
from itertools import islice
from statistics import median

from tollbook.inputs.sources import CALLS, Source
from tollbook.intake.answers import Answer, Options
from tollbook.intake.calls.choices import apply_answer
from tollbook.intake.calls.company import Company
from tollbook.intake.calls.dates import DATE
from tollbook.intake.calls.fields import sample_of
from tollbook.intake.calls.proposals import Proposal, best_proposal
from tollbook.intake.calls.reading import Context
from tollbook.intake.calls.settling import parsed
from tollbook.intake.calls.trial import Trial, try_source
from tollbook.intake.calls.units import LONGEST_TYPICAL, SHORTEST_TYPICAL
from tollbook.intake.formats import COLUMNS
from tollbook.intake.layout import FROM_TRUNKS
from tollbook.intake.patterns import patterns_for_calls
from tollbook.intake.samples import Head, head_of, sample_table, tail_of
from tollbook.store.call_files import CallFile
from tollbook.text.containers import opened
from tollbook.text.decoding import UnreadableError, line_blocks
from tollbook.text.headers import column_name

MOST_NEIGHBOURS = 200
MOST_BLOCKS = 64
"""Of a file whose first rows do not show whether the day is first."""
_OF_ANY_LAYOUT = ("timezone", "timed_from_seizure")


@dataclass
class Inspection:
    proposal: Proposal
    present: Trial
    """As a run would read the file now."""
    present_files: str | None
    """The pattern of the source that a run would use."""
    position: int
    is_new: bool
    """Whether it goes before the source at that position, and not in its place."""
    is_read_already: bool = False
    also_changed: int = 0
    """How many other files the changed source reads."""

    @property
    def options(self) -> Options:
        return self.proposal.options


def inspect_calls(
    file: CallFile, entries: Sequence[Options], answers: Sequence[Answer], company: Company, others: Sequence[CallFile]
) -> Inspection:
    """`entries` are the sources of tollbook.yml, and `others` the other files under cdrs/. Raises UnreadableError."""
    if file.fault:
        raise UnreadableError(file.fault)
    sources = {at: source for at, entry in enumerate(entries) if (source := parsed(entry)).table == CALLS}

    def position_of(each: CallFile) -> int:
        return next((at for at, source in sources.items() if source.matches(each.names)), len(entries))

    position = position_of(file)
    source, entry = sources.get(position, Source()), entries[position] if position in sources else {}
    head = head_of(file, source)
    head = head if head.is_whole else replace(head, tail=tail_of(file, source))
    # A source before this position keeps its files whatever is saved.
    others = [each for each in others if position_of(each) >= position]
    peers = [each for each in others if entry and position_of(each) == position]
    present = try_source(head, source)
    is_foreign = not present.is_readable and any(_is_read_by(each, source) for each in peers[:MOST_NEIGHBOURS])
    own = None if is_foreign else _usable(entry, head) if entry else {} if present.is_readable else None
    kept = {} if is_foreign else {name: entry[name] for name in _OF_ANY_LAYOUT if name in entry}
    kept |= (
        {}
        if is_foreign
        else {"set": {name: text for name, text in entry.get("set", {}).items() if name in FROM_TRUNKS}}
    )
    widest = Source(next(patterns_for_calls(file.names[-1], ())))
    alike = [each for each in others if widest.matches(each.names)][:MOST_NEIGHBOURS]
    context = Context(file.name, company, cache(lambda: list(_dates_in(file, alike, head))))
    proposal, is_own = best_proposal(head, own, kept, answers, context)
    found = Inspection(proposal, present, source.files if entry else None, position, is_new=not entry or is_foreign)
    is_unchanged = parsed(proposal.options).fingerprint == source.fingerprint
    is_right = is_own and not answers and not (present.faults or proposal.corrections or proposal.routing)
    if present.is_readable and (is_unchanged or is_right or not present.records):
        found.is_read_already, proposal.trial = True, present
        proposal.options = dict(entry)
        return found
    # A new constant is for this file and its like, and not for all that the present source reads.
    constants = {name: text for name, text in proposal.options.get("set", {}).items() if name in FROM_TRUNKS}
    overruled = _overruled(entry, answers) or _have_another_unit(peers, source, parsed(proposal.options))
    if not found.is_new and not (peers and overruled):
        files = entry["files"]
    else:
        patterns = patterns_for_calls(file.names[-1], constants.values())
        files = next(each for each in patterns if _takes_no_other(each, file, head, others, peers if overruled else []))
        found.is_new = files != entry.get("files")
    found.also_changed = 0 if found.is_new else len(peers)
    proposal.options = {"files": files} | {name: each for name, each in proposal.options.items() if name != "files"}
    return found


def _overruled(entry: Options, answers: Sequence[Answer]) -> bool:
    """Whether the flags give a direction, a carrier or an office in place of the source's."""
    answered = deepcopy(entry)
    for answer in answers:
        apply_answer(answered, answer)
    had = {*entry.get("set", {}), *entry.get("columns", {})}
    return any(
        name in had and answered.get("set", {}).get(name) != entry.get("set", {}).get(name) for name in FROM_TRUNKS
    )


def _have_another_unit(peers: Sequence[CallFile], present: Source, proposed: Source) -> bool:
    """Whether a new unit would make nonsense of a file that the present source reads well."""

    def is_sane(head: Head, source: Source) -> bool:
        lengths = [int(call["duration_ms"]) for call in try_source(head, source).calls if call["duration_ms"]]
        return SHORTEST_TYPICAL <= median(lengths or [0]) / 1000 <= LONGEST_TYPICAL

    for each in peers[:MOST_NEIGHBOURS] if present.duration_unit != proposed.duration_unit else ():
        with suppress(UnreadableError):
            if is_sane(head := head_of(each, present, lines=60), present) and not is_sane(head, proposed):
                return True
    return False


def _usable(entry: Options, head: Head) -> Options | None:
    """The source less the fields that the file lacks, unless those are most of them."""
    with suppress(UnreadableError):
        sample = sample_of(sample_table(head, parsed(entry)), parsed(entry))
        columns = dict(parsed(entry).columns)
        lacking = {column for column, names in columns.items() if not all(map(sample.named, names))}
        if len(lacking) * 2 <= len(columns):
            return entry | {
                name: {column: each for column, each in entry[name].items() if column not in lacking}
                for name in ("columns", "values")
                if name in entry
            }
    return None


def _is_read_by(file: CallFile, source: Source) -> bool:
    with suppress(UnreadableError):
        return not file.fault and try_source(head_of(file, source, lines=50), source).is_sound
    return False


def _layout_of(head: Head) -> tuple[object, ...] | None:
    """What the files of one export share. None for a file with no records."""
    table = sample_table(head)
    if not table.rows:
        return None
    if table.shape != "delimited":
        return (table.shape,)
    widths = [len(cells) for _, cells in table.rows[:50]]
    return table.delimiter, frozenset(map(column_name, table.headings)) or max(widths)


def _takes_no_other(
    pattern: str, file: CallFile, head: Head, others: Sequence[CallFile], peers: Sequence[CallFile]
) -> bool:
    """Whether it matches this file, and none of another layout or that is to keep its own constants."""
    source, ours = Source(pattern), _layout_of(head)
    matched = [each for each in others if source.matches(each.names) and each.names[-1] != file.names[-1]]
    for each in matched[:: len(matched) // MOST_NEIGHBOURS + 1]:
        with suppress(UnreadableError):
            if each in peers or _layout_of(head_of(each, Source(), lines=60)) not in (ours, None):
                return False
    return source.matches(file.names)


def _dates_in(file: CallFile, alike: Sequence[CallFile], head: Head) -> Iterator[str]:
    """Those of the whole file, then of the first rows of the other files in its layout."""
    with opened(file.path, file.member, COLUMNS) as content:
        for block in islice(line_blocks(content), MOST_BLOCKS):
            yield from dict.fromkeys(found[0] for found in DATE.finditer(block.decode()))
    for each in alike:
        with suppress(UnreadableError):
            if _layout_of(other := head_of(each, Source(), lines=60)) == _layout_of(head):
                yield from dict.fromkeys(found[0] for found in DATE.finditer(other.content.decode(errors="replace")))
