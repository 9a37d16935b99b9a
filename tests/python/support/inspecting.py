"""A workspace in which files of calls are inspected and loaded, with no dbt build."""

import shlex

import yaml
from click.testing import CliRunner

from support.intake import Intake
from tollbook.cli.main import tollbook

ROUTING = ("--set", "direction=terminating", "--set", "carrier=0288", "--set", "end_office=EO1")
SET = {"direction": "terminating", "carrier": "0288", "end_office": "EO1"}


class Switchroom(Intake):
    def __init__(self, folder, *sources):
        super().__init__(folder, *sources)
        self.table("end_offices", "end_office,tariff_id,timezone\nEO1,x5-pa,America/New_York\n")

    def table(self, name, text):
        self.workspace.inputs.mkdir(exist_ok=True)
        (self.workspace.inputs / f"{name}.csv").write_text(text)
        return self

    def inspect(self, name, *flags):
        """Gives the exit status and all that was printed."""
        return self._command(["inspect", f"cdrs/{name}", "-w", str(self.workspace.root), *flags])

    def _command(self, arguments):
        result = CliRunner().invoke(tollbook, arguments)
        assert result.exception is None or type(result.exception).__name__ == "RefusalError", result.exc_info
        return result.exit_code, result.output + str(result.exception or "")

    def write(self, name, *flags):
        status, output = self.inspect(name, "--write", *flags)
        assert status == 0, output
        return output

    def question(self, name, *flags):
        before = self.workspace.settings_file.read_bytes()
        status, output = self.inspect(name, "--write", *flags)
        assert (status, self.workspace.settings_file.read_bytes()) == (1, before), output
        assert "\nQuestions\n" in output
        return output

    def take_likely_answers(self, output):
        (command,) = [line for line in output.splitlines() if line.startswith("  tollbook inspect")]
        status, output = self._command(shlex.split(command)[1:])
        assert status == 0, output

    @property
    def saved(self):
        return yaml.load(self.workspace.settings_file.read_text(), yaml.BaseLoader)["sources"]

    def seconds(self):
        """Of all the files, once loaded with no record rejected and no doubt of a source."""
        assert self.doubts() == []
        assert "rejected" not in self.rejects("record_state")
        return sum(self.calls("duration_ms")) / 1000

    def doubts(self):
        return [(each.fault, each.wrong_ms / 1000) for load in self.loaded().manifest.loads for each in load.doubts]
