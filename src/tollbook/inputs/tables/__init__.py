"""Each module declares one subject's `TABLES` and `SETTINGS`."""

from functools import cache

from tollbook.discovery import declared
from tollbook.inputs.spec import Setting, Table


@cache
def all_tables() -> list[Table]:
    return [table for tables in declared(__name__, "TABLES") for table in tables]


@cache
def all_settings() -> list[Setting]:
    return [setting for settings in declared(__name__, "SETTINGS") for setting in settings]
