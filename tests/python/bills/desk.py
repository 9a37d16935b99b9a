"""A workspace with the bureau case's inputs, in which bills are inspected and read with no dbt build."""

import shlex
import shutil
from decimal import Decimal

import yaml
from click.testing import CliRunner
from support.gate import read
from support.shared_files import REPOSITORY

from tollbook.cli.main import tollbook
from tollbook.workspace import Workspace

BUREAU = REPOSITORY / "tests/cases/bureau"
ACCOUNTS = """\
account_id,name,carrier,tariff_id,ban
A0701,Bluefinch Long Distance,0701,own-oh,614 555-0701 123
A0702,Total Call,0702,own-oh,614 555-0702 456
A0703,Corvid Cable Voice,0703,own-oh,
A0704,Ternwing Networks,0704,own-oh,
"""


class Desk:
    def __init__(self, folder, accounts=ACCOUNTS):
        self.workspace = Workspace(folder)
        shutil.copytree(BUREAU / "inputs", self.workspace.inputs)
        self.workspace.billed.mkdir()
        self.workspace.settings_file.write_text("company: Example Telephone\n")
        if accounts:
            (self.workspace.inputs / "accounts.csv").write_text(accounts)

    def put(self, name, content):
        path = self.workspace.billed / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return self

    def inspect(self, name, *flags):
        """Gives the exit status and all that was printed."""
        return self.command(["inspect", f"billed/{name}", "-w", str(self.workspace.root), *flags])

    def command(self, arguments):
        result = CliRunner().invoke(tollbook, arguments)
        assert result.exception is None or type(result.exception).__name__ == "RefusalError", result.exc_info
        return result.exit_code, result.output + str(result.exception or "")

    def paste(self, output):
        """Runs the command that `inspect` offers."""
        (command,) = [line for line in output.splitlines() if line.startswith("  tollbook inspect")]
        return self.command(shlex.split(command)[1:])

    def saved(self, name, *flags):
        status, output = self.inspect(name, "--write", *flags)
        assert status == 0, output
        return output

    @property
    def sources(self):
        return yaml.load(self.workspace.settings_file.read_text(), yaml.BaseLoader).get("sources")

    def lines(self, columns):
        """Each line as its values in these columns, with `-` for a blank."""
        inputs = read(self.workspace)
        assert inputs.problems == []
        return [" ".join(_shown(line[name]) for name in columns.split()) for line in inputs.packed["billed"]]

    def differences(self):
        rows = read(self.workspace).rows["billed_total_differences"]
        return [(row["input_row"], row["line_count"], str(row["stated_usd"]), str(row["lines_usd"])) for row in rows]

    def problems(self):
        return list(map(str, read(self.workspace).problems))


def _shown(value):
    return "-" if value is None else f"{value.normalize():f}" if isinstance(value, Decimal) else str(value)
