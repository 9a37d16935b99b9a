{# A number as ten digits, as 011 and its digits if foreign, else as whatever digits it has.
   The first two branches only spare the usual spellings the cost of the third. #}
{% macro clean_number(number) -%}
    {%- set unwrapped = replace_all('lower(' ~ number ~ ')', '^.*?(?:sips?|tel):|[@;>].*$', '') -%}
    {%- set dialled = replace_all(replace_all(unwrapped, '[^0-9+]', ''), '^101[0-9]{4}([0-9+])', '$1') -%}
    {%- set national = replace_all(dialled, '^[+]?1([0-9]{10})$', '$1') -%}
    case
        when {{ number }} is null then ''
        when {{ matches(number, '[2-9][0-9]{9}') }} then {{ number }}
        when {{ matches(number, '[+]?1[2-9][0-9]{9}') }} then right({{ number }}, 10)
        else {{ replace_all(national, '^[+]([2-9])', '011$1') }}
    end
{%- endmacro %}

{# Of a cleaned number. All foreign numbers have the area code 011. #}
{% macro area_code_of(cleaned) -%}
    case when length({{ cleaned }}) = 10 or {{ cleaned }} like '011_%' then substr({{ cleaned }}, 1, 3) end
{%- endmacro %}

{% macro carrier_code(carrier) -%}
    case when {{ matches(carrier, '[0-9]{1,3}') }} then lpad({{ carrier }}, 4, '0') else upper({{ carrier }}) end
{%- endmacro %}

{# What makes two records copies of one call, their cleaned numbers aside. #}
{% macro copy_key() -%}
    end_office, direction, started_at_utc, call_id, case when call_id is null then duration_ms end
{%- endmacro %}
