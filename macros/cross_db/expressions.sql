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

{# DuckDB keeps 40 bits: they sort faster than 64, and of a billion calls one in a thousand shares a hash by chance. #}
{% macro hash_of(columns) -%}
    {%- if target.type == 'spark' -%}
        xxhash64({{ columns }})
    {%- else -%}
        (hash({{ columns }}) >> 24)
    {%- endif -%}
{%- endmacro %}

{# A query for the values of `hash_of` that several rows have. With nearly all distinct, DuckDB sorts faster than it
   groups, and faster still when the key has no payload and fits in eight bytes with its marks for nulls. An empty
   window keeps its input's order, and `offset` keeps the optimizer from dropping that order. #}
{% macro repeated_hashes(relation, column) -%}
    {%- if target.type == 'spark' -%}
        select {{ column }} from {{ relation }} group by 1 having count(*) > 1
    {%- else -%}
        select distinct (cast(high_bits as ubigint) << 32) | low_bits as {{ column }}
        from (
            select
                cast({{ column }} >> 32 as utinyint) as high_bits,
                cast({{ column }} & 4294967295 as uinteger) as low_bits
            from {{ relation }}
            order by high_bits, low_bits
            offset 0
        ) as halves
        qualify low_bits = lag(low_bits) over ()
    {%- endif -%}
{%- endmacro %}
