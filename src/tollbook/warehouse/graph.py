"""The project's graph, as dbt's manifest gives it. Whatever needs a list of models asks here."""

import hashlib
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

ROLL_UP = "int_calls_rolled_up"
"""The last of the per-call models."""


@dataclass(frozen=True)
class Node:
    name: str
    """A model's or a seed's own, or `source.table`."""
    relation: str
    materialized: str
    parents: list[str]
    checksum: str
    """Of its SQL or rows, its hooks and every macro that it reaches."""
    meta: dict[str, Any]


class Graph:
    def __init__(self, nodes: Iterable[Node]) -> None:
        self.nodes = {node.name: node for node in nodes}
        self._children: dict[str, list[str]] = {name: [] for name in self.nodes}
        for node in self.nodes.values():
            for parent in node.parents:
                self._children[parent].append(node.name)

    def upstream(self, *names: str) -> set[str]:
        """These nodes and all that they read."""
        return _reached(names, lambda name: self.nodes[name].parents)

    def downstream(self, *names: str, unless: str = "") -> set[str]:
        """These nodes and all that read them. The walk does not enter a model that has `unless` in its `meta`."""
        return _reached(
            names, lambda name: (child for child in self._children[name] if unless not in self.nodes[child].meta)
        )

    def fingerprint(self, name: str) -> str:
        """Changes with any model, seed or macro that the node depends on."""
        checksums = sorted((each, self.nodes[each].checksum) for each in self.upstream(name))
        return hashlib.sha256(repr(checksums).encode()).hexdigest()

    def per_call_models(self) -> set[str]:
        return self.downstream("store.calls") & self.upstream(ROLL_UP) - {"store.calls"}


def nodes_of(manifest: Any) -> list[Node]:
    """`manifest` is what `dbt parse` returns."""
    names = {key: f"{source.source_name}.{source.name}" for key, source in manifest.sources.items()}
    nodes = [Node(name, name, "source", [], "", {}) for name in names.values()]
    built = {key: node for key, node in manifest.nodes.items() if node.resource_type in ("model", "seed")}
    names |= {key: node.name for key, node in built.items()}
    for node in built.values():
        parents = [names[key] for key in getattr(node.depends_on, "nodes", [])]
        relation, checksum = f"{node.schema}.{node.alias}", _checksum(node, manifest.macros)
        nodes.append(Node(node.name, relation, node.config.materialized, parents, checksum, node.config.meta))
    return nodes


def _checksum(node: Any, macros: Mapping[str, Any]) -> str:
    called = sorted(_reached(node.depends_on.macros, lambda key: macros[key].depends_on.macros))
    hooks = [hook.sql for hook in (*node.config.pre_hook, *node.config.post_hook)]
    content = [node.checksum.checksum, node.config.column_types, hooks, [macros[key].macro_sql for key in called]]
    return hashlib.sha256(repr(content).encode()).hexdigest()


def _reached(start: Iterable[str], neighbours: Callable[[str], Iterable[str]]) -> set[str]:
    reached, waiting = set(), list(start)
    while waiting:
        if (name := waiting.pop()) not in reached:
            reached.add(name)
            waiting.extend(neighbours(name))
    return reached
