"""Writes an empty workspace."""

import json
from itertools import groupby
from pathlib import Path

from tollbook.inputs.spec import Setting
from tollbook.inputs.tables import all_settings, all_tables
from tollbook.problems import RefusalError
from tollbook.workspace import Workspace

SOURCES_EXAMPLE = """\
# Files under cdrs/ in a layout other than Tollbook's own each need a source.
# `tollbook inspect FILE --write` adds one, for a file under cdrs/ or billed/.
# sources:
#   - files: "pbx/*.csv"
#     format: asterisk
#     timezone: UTC                        # of times with no offset; default: the end office's
#     columns: {carrier: accountcode}      # ours: theirs
#     set: {end_office: PHLAPA01DS0, direction: terminating}
"""


def write_empty_workspace(folder: Path, company: str, role: str = "biller") -> Workspace:
    """Files that are already there are left as they are."""
    workspace = Workspace(folder.resolve())
    if workspace.settings_file.exists():
        raise RefusalError(f"{folder} is already a workspace. Name a new folder.")
    for subfolder in (workspace.inputs, workspace.cdrs, workspace.billed):
        subfolder.mkdir(parents=True, exist_ok=True)
    for table in all_tables():
        if not (table.folder or table.read or any(workspace.inputs.glob(f"{table.name}.*"))):
            header = ",".join(column.name for column in table.columns)
            (workspace.inputs / f"{table.name}.csv").write_text(header + "\n")
    chosen = {"company": json.dumps(company, ensure_ascii=False)} | ({"role": role} if role != "biller" else {})
    optional = [setting for setting in all_settings() if setting.name not in chosen]
    paragraphs = ["".join(f"{name}: {text}\n" for name, text in chosen.items()), SOURCES_EXAMPLE]
    for group, settings in groupby(optional, lambda setting: setting.name.rpartition(".")[0]):
        lines = "".join(_commented(setting, "  " if group else "") for setting in settings)
        paragraphs.append(f"# {group}:\n{lines}" if group else lines)
    workspace.settings_file.write_text("\n".join(paragraphs), encoding="utf-8")
    return workspace


def _commented(setting: Setting, indent: str) -> str:
    line = f"{indent}{setting.name.rpartition('.')[2]}: {setting.default or ''}"
    return f"# {line:<38} # {setting.description}\n"
