"""A source as the text of tollbook.yml. Saving one leaves the rest of the file, and every comment, as it is."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import yaml

from tollbook.files import write_atomically
from tollbook.problems import RefusalError
from tollbook.text.decoding import line_blocks
from tollbook.workspace import SETTINGS_FILE, Workspace


def as_yaml(options: dict[str, Any]) -> str:
    return "sources:\n" + _entry(options, "  ").rstrip("\n")


def in_one_line(name: str, option: Any) -> str:
    return f"{name}: {_flow(option)}"


def _entry(options: dict[str, Any], indent: str) -> str:
    lines = [line for name, option in options.items() for line in _lines(name, option)]
    return f"{indent}- " + f"\n{indent}  ".join(lines) + "\n"


def _lines(name: str, content: Any) -> Iterator[str]:
    if isinstance(content, dict) and (len(content) > 2 or len(_flow(content)) > 80):
        yield f"{_flow(name)}:"
        yield from (f"  {line}" for key, each in content.items() for line in _lines(key, each))
    else:
        yield f"{_flow(name)}: {_flow(content)}"


def _flow(content: Any) -> str:
    if isinstance(content, dict):
        return "{" + ", ".join(f"{_flow(key)}: {_flow(each)}" for key, each in content.items()) + "}"
    if isinstance(content, list):
        return f"[{', '.join(map(_flow, content))}]"
    text = str(content)
    return text if re.fullmatch(r"\w+(?:[ /]\w+)*", text) else json.dumps(text, ensure_ascii=not text.isprintable())


def save_source(workspace: Workspace, options: dict[str, Any], position: int, is_new: bool) -> None:
    """Puts it before the source at this position, or in its place."""
    path = workspace.settings_file.resolve()
    with path.open("rb") as stream:
        text = b"".join(line_blocks(stream)).decode()
    wanted = yaml.load(text, yaml.BaseLoader)
    entries = wanted["sources"] = list(wanted.get("sources") or [])
    entries[position : position + (not is_new)] = [options]
    changed = _with_entry(text, entries, position, is_new)
    with suppress(yaml.YAMLError):
        if yaml.load(changed, yaml.BaseLoader) == wanted:
            mode, line_end = path.stat().st_mode, "\r\n" if b"\r\n" in path.read_bytes() else "\n"
            write_atomically(path, changed.replace("\n", line_end).encode())
            path.chmod(mode)
            return
    raise RefusalError(
        f"The source cannot be added to {SETTINGS_FILE} as that is laid out. Paste it:\n{as_yaml(options)}"
    )


def _with_entry(text: str, entries: list[dict[str, Any]], position: int, is_new: bool) -> str:
    lines = [f"{line}\n" for line in text.split("\n")[:-1]]
    document: Any = yaml.compose(text)
    key, listed = next((pair for pair in document.value if pair[0].value == "sources"), (None, None))
    if key is None or listed is None:
        return f"{text}\n{as_yaml(entries[position])}\n"
    if not isinstance(listed, yaml.SequenceNode) or listed.flow_style:
        first, end, indent = key.start_mark.line, max(_end_line(listed), key.start_mark.line + 1), ""
        written = "sources:\n" + "".join(_entry(entry, "  ") for entry in entries)
    else:
        indent = re.split("[^ ]", lines[listed.start_mark.line])[0]
        before = _end_line(listed.value[position - 1]) if position else key.start_mark.line + 1
        first = before if is_new else next(at for at in range(before, len(lines)) if lines[at].lstrip().startswith("-"))
        end, written = first if is_new else _end_line(listed.value[position]), _entry(entries[position], indent)
    return "".join(lines[:first]) + _with_comments(written, lines[first:end], indent) + "".join(lines[end:])


def _end_line(node: yaml.Node) -> int:
    """The line after its last value. A block's own end lies beyond the comments that follow it."""
    if isinstance(node, yaml.CollectionNode) and not node.flow_style:
        return _end_line(node.value[-1][1] if isinstance(node, yaml.MappingNode) else node.value[-1])
    return int(node.end_mark.line) + bool(node.end_mark.column)


def _with_comments(written: str, replaced: list[str], indent: str) -> str:
    """A comment stays on its line if that line stays, and else goes above the source."""
    above = ""
    for line in replaced:
        if found := re.fullmatch(r"""((?:"[^"]*"|(?<!\w)'[^']*'|[^#]|(?<=\S)#)*?)(\s*(?<!\S)#.*)\n""", line):
            if found[1].strip() and f"\n{found[1]}\n" in f"\n{written}":
                written = f"\n{written}".replace(f"\n{found[1]}\n", f"\n{line}", 1)[1:]
            else:
                above += f"{indent}{found[2].lstrip()}\n"
    return above + written
