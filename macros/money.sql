{# DuckDB's `/` on decimals leaves exact arithmetic, so all division is done here, in integers.
   Rounds half away from zero to `places`. Neither operand may have more than `scale` decimals.
   A zero denominator gives null. #}
{% macro divide(numerator, denominator, places=2, scale=6) -%}
    {%- set top = scaled_integer(numerator, scale) -%}
    {%- set bottom = 'nullif(' ~ scaled_integer(denominator, scale) ~ ', 0)' -%}
    cast(
        cast(
            ({{ top }} * {{ 2 * 10 ** places }} + sign({{ top }}) * abs({{ bottom }})) // (2 * {{ bottom }})
            as decimal(38, 0)
        ) * {{ smallest_unit(places) }} as decimal(18, {{ places }})
    )
{%- endmacro %}

{% macro scaled_integer(amount, scale) -%}
    cast({{ wide(amount, scale) }} * {{ 10 ** scale }} as hugeint)
{%- endmacro %}

{% macro smallest_unit(places) -%}
    {{ '0.' ~ '0' * (places - 1) ~ '1' if places else '1' }}
{%- endmacro %}

{# A product of narrow decimals overflows, so one factor is widened first. #}
{% macro wide(amount, scale=2) -%}
    cast({{ amount }} as decimal(38, {{ scale }}))
{%- endmacro %}

{# Two decimals, half away from zero: the form of every amount and quantity. #}
{% macro round2(amount) -%}
    cast(round({{ amount }}, 2) as decimal(18, 2))
{%- endmacro %}

{% macro price(quantity, rate) -%}
    {{ round2(wide(quantity) ~ ' * (' ~ rate ~ ')') }}
{%- endmacro %}

{% macro percent_of(amount, percent) -%}
    {{ round2(wide(amount) ~ ' * (' ~ percent ~ ') * 0.01') }}
{%- endmacro %}

{# What one rate element adds to a composite. Null for a per-mile element with no miles. #}
{% macro element_rate(unit, rate, miles, billing_pct) -%}
    cast(
        case
            when {{ unit }} = 'minute_mile'
                then {{ wide(rate, 8) }} * ({{ miles }}) * ({{ billing_pct }}) * 0.01
            else {{ rate }}
        end as decimal(24, 14)
    )
{%- endmacro %}
