"""New rows of inputs/claims."""

import re
from collections.abc import Iterator, Sequence
from itertools import count
from pathlib import Path

from tollbook.files import name_under, visible_files
from tollbook.inputs.appending import CannotAppendError, append_rows, as_text
from tollbook.inputs.spec import Row
from tollbook.inputs.tables.claims import CLAIMS
from tollbook.problems import Problem, RefusalError
from tollbook.sql import Connection
from tollbook.text.headers import column_names
from tollbook.workspace import Workspace


def new_claim_ids(workspace: Workspace, marts: Connection) -> Iterator[str]:
    """A claim whose row was deleted may have been sent, so the number of its folder is not used again either."""
    used = [claim_id for (claim_id,) in marts.execute("select claim_id from fct_claims").fetchall()]
    used += [path.name for path in workspace.claims.glob("*")]
    numbers = (int(found[1]) for each in used if (found := re.fullmatch(r"CLM-([0-9]+)", each.upper())))
    return (f"CLM-{number:06d}" for number in count(max(numbers, default=0) + 1))


def enter_claims(workspace: Workspace, rows: Sequence[Row]) -> Path:
    files = [path for path in visible_files(workspace.inputs) if path.parent == workspace.inputs]
    named = (path for path in files if column_names([path.name.partition(".")[0]], [CLAIMS.name]) == (CLAIMS.name,))
    path = next(named, workspace.inputs / f"{CLAIMS.name}.csv")
    try:
        append_rows(CLAIMS, path, rows)
    except CannotAppendError as error:
        texts = (
            ", ".join(f"{name} {as_text(CLAIMS, name, cell)}" for name, cell in row.items() if cell) for row in rows
        )
        raise RefusalError(
            f"No row was added to {name_under(workspace.root, path)}: {error}. "
            "Save it as CSV, or type these rows in yourself. Then run this command again.",
            list(map(Problem, texts)),
        ) from None
    return path
