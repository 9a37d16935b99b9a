"""The input gate alone, which needs no dbt."""

from tollbook.files import empty_folder
from tollbook.inputs.bills.reader import add_bills
from tollbook.inputs.reader import read_inputs
from tollbook.inputs.settings import read_settings
from tollbook.intake.sources import read_sources
from tollbook.progress import Progress
from tollbook.quality.gate import gate_inputs, looks_sound
from tollbook.quality.validator import Validator


def read(workspace, progress=None):
    settings = read_settings(workspace)
    inputs = read_inputs(workspace, settings.values, Progress())
    add_bills(workspace, read_sources(settings.sections["sources"])[0], inputs, progress or Progress())
    return inputs


def gate(workspace):
    """Gives the problems, and the `table.rule` names of the expectations that failed."""
    validator = Validator(empty_folder(workspace.work / "quality"))
    inputs = read(workspace)
    foreseen = looks_sound(inputs)
    problems = gate_inputs(inputs, validator)
    assert foreseen == (not problems), "The quick check and Great Expectations disagree."
    return problems, {f"{result.subject}.{result.check_name}" for result in validator.results if not result.passed}
