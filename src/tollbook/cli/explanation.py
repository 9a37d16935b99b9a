"""What `tollbook explain` prints."""

import datetime as dt
from collections.abc import Mapping
from pathlib import Path

from tollbook.cli.screen import say
from tollbook.explanations.explanation import read_explanation
from tollbook.formatting import number
from tollbook.problems import counted
from tollbook.publish.database import published
from tollbook.workspace import Workspace


def print_explanation(
    workspace: Workspace, account_id: str, period: dt.date, filters: Mapping[str, str | None], calls: Path | None
) -> None:
    with published(workspace) as marts:
        explanation = read_explanation(marts, account_id, period, filters)
        for text, is_heading in explanation.paragraphs():
            say(text, "bold" if is_heading else "")
        if calls:
            from tollbook.explanations.calls import write_calls

            count, seconds = write_calls(workspace, marts, explanation.selection, calls)
            say(f"\nWrote {counted(count, 'call')} of {number(seconds)} seconds to {calls}.")
            if any(line["is_estimated"] for line in explanation.usage_lines):
                say("The estimated parts have no calls behind them.")
