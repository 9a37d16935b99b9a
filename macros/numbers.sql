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

{# The store has a number either as text in `column`, or as ten digits beside it. #}
{% macro cleaned(column) -%}
    coalesce(cast({{ column }}_digits as string), {{ clean_number(column) }})
{%- endmacro %}

{# As an integer. All foreign numbers have the area code 011. #}
{% macro area_code_of(column) -%}
    case
        when {{ column }}_digits is not null then {{ whole_quotient(column ~ '_digits', 10000000) }}
        when {{ column }} is not null then {{ written_area_code(column) }}
    end
{%- endmacro %}

{% macro written_area_code(number) -%}
    try_cast({{ replace_all(clean_number(number), '^(?:(011).+|([0-9]{3})[0-9]{7}|.*)$', '$1$2') }} as bigint)
{%- endmacro %}

{% macro toll_free_codes() -%}
    800, 888, 877, 866, 855, 844, 833, 822
{%- endmacro %}

{# These two have no `case`, which lets DuckDB work each distinct code out once. #}

{# Pads a numeric code to four digits. No code begins with the space that marks the short ones. #}
{% macro carrier_code(carrier) -%}
    {{ replace_all(replace_all('upper(' ~ carrier ~ ')', '^([0-9]{1,3})$', ' 000$1'), '^ 0*([0-9]{4})$', '$1') }}
{%- endmacro %}

{# What an end office or a trunk is matched by: no case, and for a number no leading zeros. #}
{% macro code_key(code) -%}
    {{ replace_all('upper(' ~ code ~ ')', '^0+([0-9]+)$', '$1') }}
{%- endmacro %}
