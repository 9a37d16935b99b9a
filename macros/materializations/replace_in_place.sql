{# dbt's own `table` and `view` build aside, rename and drop, which is most of the time that a small model takes.
   Tollbook builds its whole database aside, so each model can be one `create or replace`. Hooks, contracts, indexes
   and `persist_docs` work as usual. #}

{% materialization table, adapter='duckdb' %}
    {{ return(replace_in_place(this.incorporate(type='table'), sql)) }}
{% endmaterialization %}

{% materialization view, adapter='duckdb' %}
    {{ return(replace_in_place(this.incorporate(type='view'), sql)) }}
{% endmaterialization %}

{% macro replace_in_place(relation, sql) %}
    {% set existing = load_cached_relation(relation) %}
    {% if existing and existing.type != relation.type %}
        {% do adapter.drop_relation(existing) %}
    {% endif %}
    {% set has_contract = config.get('contract').enforced %}
    {% if has_contract %}
        {% do get_assert_columns_equivalent(sql) %}
    {% endif %}

    {# Only a model that asks for more than its one statement pays for a transaction. #}
    {% set has_more = pre_hooks or post_hooks or config.get('indexes') or config.get('persist_docs') %}
    {% if has_more %}
        {{ run_hooks(pre_hooks, inside_transaction=false) }}
        {{ run_hooks(pre_hooks, inside_transaction=true) }}
    {% endif %}

    {% call statement('main', auto_begin=has_more) %}
        {% if has_contract and relation.is_table %}
            create or replace table {{ relation }} {{ table_columns_and_constraints() }};
            insert into {{ relation }} by name ({{ sql }}
            )
        {% else %}
            create or replace {{ relation.type }} {{ relation }} as ({{ sql }}
            )
        {% endif %}
    {% endcall %}

    {% if has_more %}
        {% do create_indexes(relation) %}
        {{ run_hooks(post_hooks, inside_transaction=true) }}
        {% do persist_docs(relation, model) %}
        {% do adapter.commit() %}
        {{ run_hooks(post_hooks, inside_transaction=false) }}
    {% endif %}
    {{ return({'relations': [relation]}) }}
{% endmacro %}
