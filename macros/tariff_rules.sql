{# A shipped table with the workspace's rows added, each marked with its `origin`. #}
{% macro shipped_and_entered(shipped, entered) -%}
    select
        *,
        'shipped' as origin
    from {{ shipped }}
    union all by name
    select
        *,
        'workspace' as origin
    from {{ entered }}
{%- endmacro %}

{# One column for each rule, and one for its section, from rows of (rule, value, section) in one group. #}
{% macro rule_columns(types) -%}
    {%- for rule, type in types.items() -%}
        cast(max(value) filter (where rule = '{{ rule }}') as {{ type }}) as {{ rule }},
        max(section) filter (where rule = '{{ rule }}') as {{ rule }}_section{{ ',' if not loop.last }}
    {% endfor -%}
{%- endmacro %}
