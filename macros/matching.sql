{# A row of rates, rules or factors matches when each of its filled columns does. #}
{% macro filled_columns_match(row, target, columns) -%}
    {%- for column in columns -%}
        ({{ row }}.{{ column }} is null or {{ row }}.{{ column }} = {{ target }}.{{ column }})
        {{- ' and ' if not loop.last -}}
    {%- endfor -%}
{%- endmacro %}

{% macro filled_column_count(row, columns) -%}
    {%- for column in columns -%}
        cast({{ row }}.{{ column }} is not null as integer){{ ' + ' if not loop.last }}
    {%- endfor -%}
{%- endmacro %}

{% macro in_effect(row, day) -%}
    {{ day }} between coalesce({{ row }}.effective_from, date '0001-01-01')
    and coalesce({{ row }}.effective_to, date '9999-12-31')
{%- endmacro %}

{% macro period_of(day) -%}
    cast(date_trunc('month', {{ day }}) as date)
{%- endmacro %}

{# A name without its case, spaces and punctuation: "Local Switching" is `local_switching`. #}
{% macro name_key(name) -%}
    regexp_replace(lower({{ name }}), '[^\pL\pN]+', '', 'g')
{%- endmacro %}
