"""What each writer of outputs is given."""

import datetime as dt
from dataclasses import dataclass, field
from pathlib import Path

from tollbook.inputs.spec import Row
from tollbook.progress import Progress
from tollbook.sql import Connection, relations_in, value


@dataclass(frozen=True)
class Publication:
    marts: Connection
    settings: Row
    as_of: dt.date
    folder: Path
    """Becomes out/ once all is written."""
    last_folder: Path
    """The last run's out/, which may be missing."""
    progress: Progress = field(default_factory=Progress)


def is_payers(marts: Connection) -> bool:
    """Whether these are a payer's marts. Those of a release that had no roles are a biller's."""
    payers = "select count(*) from dim_company where role = 'payer'"
    return "dim_company" in relations_in(marts) and bool(value(marts, payers))
