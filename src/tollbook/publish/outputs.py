"""Everything that a run writes from the marts."""

import datetime as dt
from pathlib import Path

from tollbook.inputs.spec import Row
from tollbook.publish.database import write_database, write_parquet
from tollbook.sql import Connection
from tollbook.workspace import Workspace


def write_outputs(warehouse: Connection, workspace: Workspace, settings: Row, as_of: dt.date, folder: Path) -> None:
    """`folder` becomes out/ once all is written. Until then, out/ holds the last run's files."""
    write_database(warehouse, folder)
    write_parquet(warehouse, folder)
