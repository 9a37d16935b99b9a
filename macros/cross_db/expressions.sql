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

{% macro whole_quotient(dividend, divisor) -%}
    ({{ dividend }} {{ 'div' if target.type == 'spark' else '//' }} {{ divisor }})
{%- endmacro %}

{% macro hash_of(columns) -%}
    {{ 'xxhash64' if target.type == 'spark' else 'hash' }}({{ columns }})
{%- endmacro %}
