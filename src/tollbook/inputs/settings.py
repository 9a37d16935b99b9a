"""Reads tollbook.yml."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import yaml

from tollbook.inputs.cells import CellError
from tollbook.inputs.spec import Row, Setting
from tollbook.inputs.tables import all_settings
from tollbook.problems import Problem, did_you_mean, quoted
from tollbook.text.decoding import UnreadableError, line_blocks
from tollbook.workspace import SETTINGS_FILE, Workspace

# Read by the parts that they configure.
SECTIONS = ("sources", "spark")
LARGEST_BYTES = 2**20


@dataclass(frozen=True)
class Settings:
    values: Row
    sections: Mapping[str, Any]
    problems: list[Problem]


class _TextLoader(yaml.BaseLoader):
    """Keeps every value as text, where YAML would read `0110` as 72, and refuses a key given twice."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> Any:
        names = [key.value for key, _ in node.value]
        for position, (key, _) in enumerate(node.value):
            if key.value in names[:position]:
                raise yaml.MarkedYAMLError(problem=f"{key.value} is there twice", problem_mark=key.start_mark)
        return super().construct_mapping(node, deep)


def read_settings(workspace: Workspace) -> Settings:
    problems: list[Problem] = []
    document = _read_document(workspace, problems)
    sections = {name: document.pop(name, None) for name in SECTIONS}
    written = dict(_flattened(document))
    if not problems and not written.get("company"):
        problems.append(Problem("It names no company. Add a line like `company: Example Telephone`.", SETTINGS_FILE))
    values: Row = {}
    for setting in all_settings():
        try:
            values[setting.column] = _value_of(setting, written.pop(setting.name, None))
        except CellError as error:
            values[setting.column] = _value_of(setting, None)
            problems.append(Problem(f"{setting.name}: {error}", SETTINGS_FILE))
    known = [*SECTIONS, *(setting.name for setting in all_settings())]
    for name, text in written.items():
        if text or not any(setting.startswith(f"{name}.") for setting in known):
            hint = did_you_mean(name, known) or " Remove it."
            problems.append(Problem(f"{quoted(name)} is not a setting.{hint}", SETTINGS_FILE))
    return Settings(values, sections, problems)


def _read_document(workspace: Workspace, problems: list[Problem]) -> dict[str, Any]:
    try:
        if workspace.settings_file.stat().st_size > LARGEST_BYTES:
            raise UnreadableError
        with workspace.settings_file.open("rb") as stream:
            document = yaml.load(b"".join(line_blocks(stream)).decode(), _TextLoader) or {}
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else None
        cure = "Indent with spaces, and put quotes around a value with *, : or # in it."
        problems.append(Problem(f"It is not valid YAML: {error.problem}. {cure}", SETTINGS_FILE, line))
        return {}
    except (yaml.YAMLError, UnreadableError, RecursionError):
        document = None
    if isinstance(document, dict):
        return document
    problems.append(Problem("It must hold lines like `company: Example Telephone`.", SETTINGS_FILE))
    return {}


def _flattened(mapping: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for name, content in mapping.items():
        is_group = not prefix or any(setting.name.startswith(f"{prefix}{name}.") for setting in all_settings())
        if isinstance(content, dict) and is_group and f"{prefix}{name}" not in (each.name for each in all_settings()):
            yield from _flattened(content, f"{prefix}{name}.")
        else:
            yield f"{prefix}{name}", content


def _value_of(setting: Setting, written: Any) -> Any:
    if written and not isinstance(written, str):
        raise CellError("it must be a single value. Put quotes around it.")
    text = (written or "").strip() or setting.default
    if text is None:
        return None
    parsed = setting.kind.read(text)
    if setting.kind.is_number and parsed < setting.lowest:
        raise CellError(f"{quoted(text)} is out of range. It must be {setting.lowest} or more.")
    return parsed
