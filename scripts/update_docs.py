"""Rewrites the reference tables of the docs, and dbt's sources, from the declarations that they describe."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

import yaml
from dbt_sources import source_files

from tollbook.inputs.spec import Column
from tollbook.inputs.tables import all_settings, all_tables

REPOSITORY = Path(__file__).parents[1]
SCOPES = {
    "tariff": "",
    "account_kind": "account kind",
    "traffic": "direction, traffic",
    "dated": "direction, traffic, dates",
}

Row = tuple[str, str, str]


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "".join(
        "| " + " | ".join(" ".join(cell.split()).replace("|", "\\|") for cell in line) + " |\n" for line in lines
    )


def code(text: str | None) -> str:
    return f"`{text}`" if text else ""


def settings() -> str:
    rows = ([code(each.name), each.kind.name, code(each.default), each.description] for each in all_settings())
    return table(["Setting", "Type", "Default", "Meaning"], rows)


def input_tables() -> str:
    def row(column: Column) -> list[str]:
        name = f"**`{column.name}`**" if column.required else code(column.name)
        return [
            name,
            column.kind.name,
            column.description + (f" Default `{column.default}`." if column.default else ""),
        ]

    sections = []
    for each in sorted(all_tables(), key=lambda each: (not each.required, each.name)):
        columns = "" if each.read else "\n" + table(["Column", "Type", "Meaning"], map(row, each.columns))
        title = f"{each.folder}/" if each.folder else f"inputs/{each.name}"
        sections.append(f"### {title}\n\n{each.description}\n{columns}")
    return "\n".join(sections)


def tariff_rules() -> str:
    with (REPOSITORY / "seeds/tariffs/rule_definitions.csv").open(encoding="utf-8") as file:
        rows = [
            [code(rule["rule"]), rule["meaning"], code(rule["default_value"]), SCOPES[rule["scope"]]]
            for rule in csv.DictReader(file)
        ]
    return table(["Rule", "Meaning", "Default", "May depend on"], rows)


def common_columns(rows: Iterable[Row]) -> list[Row]:
    """For each name, the description that most marts share, if at least three do."""
    by_name: dict[str, Row] = {}
    for row, count in Counter(rows).most_common():
        if count >= 3:
            by_name.setdefault(row[0], row)
    return sorted(by_name.values())


def marts() -> str:
    paths = sorted(REPOSITORY.glob("models/marts/*/*.yml"), key=lambda path: path.stem)
    models = [model for path in paths for model in yaml.safe_load(path.read_bytes())["models"]]
    columns = {
        model["name"]: [(code(each["name"]), each["data_type"], each["description"]) for each in model["columns"]]
        for model in models
    }
    common = common_columns(row for rows in columns.values() for row in rows)
    header = ["Column", "Type", "Meaning"]
    index = ",\n".join(f"[{name}](#{name})" for name in columns)
    blocks = [f"{index}\n", "## Common columns\n", table(header, common)]
    for model in models:
        rows = columns[model["name"]]
        blocks += [f"## {model['name']}\n", f"{model['description'].strip()}\n"]
        if shared := [row[0] for row in rows if row in common]:
            blocks.append(f"Common columns: {', '.join(shared)}.\n")
        blocks.append(table(header, (row for row in rows if row not in common)))
    return "\n".join(blocks)


PARTS: dict[str, Callable[[], str]] = {part.__name__: part for part in (settings, input_tables, tariff_rules, marts)}


def updated(page: str) -> str:
    return re.sub(
        r"(<!-- scripts/update_docs.py writes (\w+) -->\n).*?(<!-- end -->)",
        lambda found: f"{found[1]}\n{PARTS[found[2]]()}\n{found[3]}",
        page,
        flags=re.DOTALL,
    )


if __name__ == "__main__":
    for path, text in source_files().items():
        path.write_text(text, encoding="utf-8")
    for path in REPOSITORY.glob("docs/*/*.md"):
        path.write_text(updated(path.read_text(encoding="utf-8")), encoding="utf-8")
