"""Does for the functions in `__init__.py` what `cli` does for commands: reads arguments, reports stages and errors."""

import datetime as dt
import logging
from collections.abc import Iterator
from contextlib import contextmanager
from os import PathLike

from tollbook.inputs.cells import DATE, PERIOD, CellError, Kind
from tollbook.machine_faults import as_refusal
from tollbook.problems import RefusalError
from tollbook.progress import Progress
from tollbook.workspace import Workspace

LOG = logging.getLogger("tollbook")


class LoggedProgress(Progress):
    def stage(self, name: str, total: int | None = None) -> None:
        LOG.info("%s", name)

    def notice(self, message: str) -> None:
        LOG.warning("%s", message)


@contextmanager
def using(workspace: Workspace | str | PathLike[str]) -> Iterator[Workspace]:
    """Opens the workspace, and turns a fault of the machine into the refusal that a command would print."""
    try:
        yield Workspace.open(workspace.root if isinstance(workspace, Workspace) else workspace)
    except Exception as error:
        refusal = as_refusal(error)
        if refusal is None:
            raise
        # The original error may quote a phone number, which must not reach a scheduler's log.
        raise refusal from None


def day(argument: str, given: dt.date | str | None) -> dt.date | None:
    return None if given is None else _read(DATE, argument, given)


def month(period: dt.date | str) -> dt.date:
    return _read(PERIOD, "period", period)


def _read(kind: Kind, argument: str, given: dt.date | str) -> dt.date:
    """A datetime, as schedulers and pandas give, counts as its date."""
    try:
        found: dt.date = kind.read(given.isoformat()[:10] if isinstance(given, dt.date) else str(given))
    except CellError as error:
        raise RefusalError(f"{argument}: {error}") from None
    return found
