{# The stock materializations build aside, rename and drop, which is most of the time that a small model takes.
   Tollbook builds its whole database aside, so each model can be one `create or replace`. #}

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

    {% call statement('main', auto_begin=false) %}
        {% if has_contract and relation.is_table %}
            create or replace table {{ relation }} {{ table_columns_and_constraints() }};
            insert into {{ relation }} by name ({{ sql }}
            )
        {% else %}
            create or replace {{ relation.type }} {{ relation }} as ({{ sql }}
            )
        {% endif %}
    {% endcall %}
    {{ return({'relations': [relation]}) }}
{% endmacro %}
