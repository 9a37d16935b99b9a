"""The one place that asks for today's date."""

import datetime as dt

from tollbook.inputs.settings import read_settings
from tollbook.workspace import Workspace


def today_in(workspace: Workspace) -> dt.date:
    return read_settings(workspace).values["as_of"] or dt.date.today()
