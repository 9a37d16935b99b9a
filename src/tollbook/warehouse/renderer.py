"""Renders a few of the project's models without dbt, for `tollbook tariffs` and `tollbook explain --calls` alone.

Both answer within a second, and dbt takes several to start. They only read: nothing rendered here is billed or stored.
"""

import re
from functools import cache
from pathlib import Path
from typing import Any

import jinja2
import yaml

from tollbook.project import PROJECT
from tollbook.sql import Connection, file_to_read, identifier, literal


class Models:
    """Makes each model a temporary view on first use. A table of its name in `ready` is used in its place."""

    def __init__(self, connection: Connection, ready: dict[str, str] | None = None) -> None:
        self._connection = connection
        self._relations = dict(ready or {})
        self._jinja = jinja2.Environment(undefined=jinja2.StrictUndefined)
        self._jinja.globals |= {
            "ref": self.ref,
            "source": lambda schema, table: f"{schema}.{table}",
            "var": lambda _, default: default,
            "config": lambda **_: "",
            "target": {"type": "duckdb"},
        }

    def ref(self, name: str) -> str:
        if name not in self._relations:
            path = _files()[name]
            query = _seed_rows(path) if path.suffix == ".csv" else self.render(path.read_text(encoding="utf-8"))
            self._connection.execute(f"create temporary view {identifier(name)} as {query}")
            self._relations[name] = identifier(name)
        return self._relations[name]

    def materialize(self, name: str) -> str:
        """For a model that is read more than once."""
        table = identifier(f"{name}_rows")
        self._connection.execute(f"create temporary table {table} as from {self.ref(name)}")
        self._relations[name] = table
        return table

    def render(self, template: str) -> str:
        self._load_macros(template)
        return self._jinja.from_string(template).render()

    def _load_macros(self, template: str) -> None:
        """Only those that the template calls: compiling them all would take longer than the query."""
        for name in set(re.findall(r"(\w+)\(", template)) & _macros().keys() - self._jinja.globals.keys():
            self._jinja.globals[name] = None
            self._load_macros(_macros()[name])
            self._jinja.globals[name] = getattr(self._jinja.from_string(_macros()[name]).module, name)


@cache
def _files() -> dict[str, Path]:
    return {path.stem: path for path in [*PROJECT.glob("models/**/*.sql"), *PROJECT.glob("seeds/**/*.csv")]}


@cache
def _macros() -> dict[str, str]:
    text = "".join(path.read_text(encoding="utf-8") for path in PROJECT.glob("macros/**/*.sql"))
    found = re.finditer(r"\{%-? macro (\w+)\(.*?endmacro -?%\}", text, re.DOTALL)
    return {macro[1]: macro[0] for macro in found}


def _seed_rows(path: Path) -> str:
    described: list[dict[str, Any]] = [
        seed for file in path.parent.glob("*.yml") for seed in yaml.safe_load(file.read_bytes())["seeds"]
    ]
    types = next(seed for seed in described if seed["name"] == path.stem).get("config", {}).get("column_types", {})
    names = path.read_text(encoding="utf-8").partition("\n")[0].split(",")
    columns = ", ".join(f"{literal(name)}: {literal(types.get(name, 'varchar'))}" for name in names)
    return (
        f"from read_csv({file_to_read(path)}, columns = {{{columns}}}, header = true, auto_detect = false, "
        "hive_partitioning = false)"
    )
