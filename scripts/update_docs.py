"""Rewrites the reference tables of the docs, and dbt's sources, from the declarations that they describe."""

import csv
import re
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


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "".join(
        "| " + " | ".join(" ".join(cell.split()).replace("|", "\\|") for cell in line) + " |\n" for line in lines
    )


def code(text: str | None) -> str:
    return f"`{text}`" if text else ""


def settings() -> str:
    rows = ([code(each.name), each.kind.name, code(each.default), each.description] for each in all_settings())
    return table(["Setting", "Holds", "Default", "Meaning"], rows)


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
        columns = "" if each.read else "\n" + table(["Column", "Holds", "Meaning"], map(row, each.columns))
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


def marts() -> str:
    paths = sorted(REPOSITORY.glob("models/marts/*/*.yml"), key=lambda path: path.stem)
    models = [model for path in paths for model in yaml.safe_load(path.read_bytes())["models"]]
    index = table(
        ["Mart", "A row is"], ([f"[{each['name']}](#{each['name']})", each["description"]] for each in models)
    )
    sections = [
        f"## {model['name']}\n\n"
        + table(
            ["Column", "Type", "Meaning"],
            ([code(column["name"]), column["data_type"], column["description"]] for column in model["columns"]),
        )
        for model in models
    ]
    return "\n".join([index, *sections])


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
