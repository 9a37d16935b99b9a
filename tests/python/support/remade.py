"""Models made again over a finished build, to try other settings without paying for another run of dbt."""

from tollbook.project import PROJECT
from tollbook.warehouse.renderer import Models


def models_in(*subjects):
    layers = ("intermediate", "marts")
    return {path.stem for layer in layers for name in subjects for path in PROJECT.glob(f"models/{layer}/{name}/*.sql")}


def built_relations(connection, but=()):
    found = connection.execute(
        "select table_name, table_schema from information_schema.tables where table_catalog = current_database() "
        "and table_schema in ('main', 'intermediate', 'call_reference', 'staging', 'seeds')"
    )
    return {name: f"{schema}.{name}" for name, schema in found.fetchall() if name not in but}


class Remade(Models):
    """Makes each of the named models a table on first use, and takes all others from the build."""

    def __init__(self, connection, names):
        self._waiting = set(names)
        super().__init__(connection, built_relations(connection, but=names))

    def ref(self, name):
        if name in self._waiting:
            self._waiting.remove(name)
            return self.materialize(name)
        return super().ref(name)
