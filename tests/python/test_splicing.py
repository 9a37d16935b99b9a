from types import SimpleNamespace

import pytest
from dbt.compilation import inject_ctes_into_sql

from tollbook.warehouse.splicing import splice

CTES = [SimpleNamespace(sql=" a as (select 1)"), SimpleNamespace(sql=" b as (from a)")]


@pytest.mark.parametrize("comment", ["", "\n\n", "-- A query with a comment\n", "/* with\n */ -- with\n"])
@pytest.mark.parametrize(
    "query", ["select 'with'", "with c as (from b) from c", "WITH\nRECURSIVE c as (from b) from c", "select without"]
)
@pytest.mark.parametrize("ctes", [[], CTES], ids=["none", "two"])
def test_models_are_spliced_as_dbt_would(comment, query, ctes):
    ours, theirs = (each(comment + query, ctes) for each in (splice, inject_ctes_into_sql))
    assert ours.replace(comment, "", 1).split() == theirs.replace(comment, "", 1).split()
