{% macro is_payer() -%}
    (select payer_settings.role = 'payer' from {{ ref('stg_settings') }} as payer_settings)
{%- endmacro %}

{# Words of a message that depend on which side of the bill the company is on. Neither may be a user's text. #}
{% macro by_role(biller, payer) -%}
    case when {{ is_payer() }} then '{{ payer | replace("'", "''") }}' else '{{ biller | replace("'", "''") }}' end
{%- endmacro %}
