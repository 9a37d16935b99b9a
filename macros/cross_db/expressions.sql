{# Where DuckDB and Spark differ, for the per-call models. #}

{% macro matches(text, pattern) -%}
    {%- if target.type == 'spark' -%}
        regexp_like({{ text }}, '^(?:{{ pattern }})$')
    {%- else -%}
        regexp_full_match({{ text }}, '{{ pattern }}')
    {%- endif -%}
{%- endmacro %}

{# `$1` in the replacement is the pattern's first group, and so on. #}
{% macro replace_all(text, pattern, replacement) -%}
    {%- if target.type == 'spark' -%}
        regexp_replace({{ text }}, '{{ pattern }}', '{{ replacement }}')
    {%- else -%}
        regexp_replace({{ text }}, '{{ pattern }}', '{{ replacement | replace("$", "\\") }}', 'g')
    {%- endif -%}
{%- endmacro %}

{% macro add_seconds(moment, seconds) -%}
    {%- if target.type == 'spark' -%}
        timestampadd(second, {{ seconds }}, {{ moment }})
    {%- else -%}
        make_timestamp(epoch_us({{ moment }}) + cast({{ seconds }} as bigint) * 1000000)
    {%- endif -%}
{%- endmacro %}

{% macro microseconds_of(moment) -%}
    {%- if target.type == 'spark' -%}
        timestampdiff(microsecond, timestamp_ntz '1970-01-01 00:00:00', {{ moment }})
    {%- else -%}
        epoch_us({{ moment }})
    {%- endif -%}
{%- endmacro %}

{% macro whole_quotient(dividend, divisor) -%}
    ({{ dividend }} {{ 'div' if target.type == 'spark' else '//' }} {{ divisor }})
{%- endmacro %}

{% macro hash_of(columns) -%}
    {{ 'xxhash64' if target.type == 'spark' else 'hash' }}({{ columns }})
{%- endmacro %}

{# A query for the values that several rows have. With nearly all distinct, DuckDB sorts faster than it groups.
   Spark would do that sort on one machine. #}
{% macro repeated_values(relation, column) -%}
    {%- if target.type == 'spark' -%}
        select {{ column }} from {{ relation }} group by 1 having count(*) > 1
    {%- else -%}
        select distinct {{ column }} from {{ relation }}
        qualify {{ column }} = lag({{ column }}) over (order by {{ column }})
    {%- endif -%}
{%- endmacro %}
