{# Quantity × rate, kept to eight decimals so that no step of a variance carries a line's rounding. #}
{% macro extended_amount(quantity, rate) -%}
    cast({{ wide(quantity, 6) }} * ({{ rate }}) as decimal(38, 8))
{%- endmacro %}

{# Null where there is no quantity, or so little that the result is no rate. #}
{% macro average_rate(extended, quantity) -%}
    case
        when abs({{ extended }}) < 999999 * abs({{ wide(quantity, 6) }})
            then {{ divide(extended, quantity, places=12, scale=8) }}
    end
{%- endmacro %}

{% macro share_pct(part, whole) -%}
    case
        when abs({{ part }}) < 999999 * abs({{ wide(whole, 6) }})
            then {{ divide(wide(part, 6) ~ ' * 100', whole) }}
    end
{%- endmacro %}

{# In the order of the waterfall from expected to billed. #}
{% macro variance_causes() -%}
    [
        'not_billed', 'volume', 'jurisdiction', 'voip', 'rate', 'arithmetic', 'duplicate', 'no_usage', 'unverified'
    ]
{%- endmacro %}
