"""Everything that a run writes from the marts."""

import datetime as dt
from pathlib import Path

from tollbook.documents.invoices import write_invoices
from tollbook.inputs.spec import Row
from tollbook.publish.database import write_database, write_parquet
from tollbook.publish.publication import Publication
from tollbook.report.files import write_report
from tollbook.sql import Connection
from tollbook.workspace import Workspace


def write_outputs(warehouse: Connection, workspace: Workspace, settings: Row, as_of: dt.date, folder: Path) -> None:
    write_database(warehouse, folder)
    write_parquet(warehouse, folder)
    publication = Publication(warehouse, settings, as_of, folder, workspace.out)
    write_invoices(publication)
    write_report(publication)
