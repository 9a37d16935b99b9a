"""What a workspace's tables say of the company, read only if asked for. Their errors are left to a run."""

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from tollbook.inputs.grids import read_grid
from tollbook.text.decoding import UnreadableError
from tollbook.text.headers import column_names
from tollbook.workspace import Workspace


@dataclass
class Company:
    workspace: Workspace | None = None
    is_payer: bool = False

    @cached_property
    def end_offices(self) -> list[str]:
        return self._codes("end_offices", "end_office")

    @cached_property
    def timezones(self) -> list[str]:
        return self._codes("end_offices", "timezone")

    @cached_property
    def carriers(self) -> list[str]:
        return self._codes("accounts", "carrier")

    @cached_property
    def trunks(self) -> list[str]:
        return self._codes("trunks", "trunk")

    @cached_property
    def trunks_have_offices(self) -> bool:
        return bool(self._codes("trunks", "end_office"))

    def _codes(self, table: str, column: str) -> list[str]:
        for path in sorted(self.workspace.inputs.glob("*.*")) if self.workspace else ():
            if column_names([path.name.partition(".")[0]], [table]) == (table,):
                with suppress(UnreadableError, OSError):
                    if (grid := read_grid(path, [column])) and column in grid.names:
                        at = grid.names.index(column)
                        return list(dict.fromkeys(row[at].strip() for _, row in grid.rows if row[at:] and row[at]))
        return []
