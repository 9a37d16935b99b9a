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

{# Billed usage lines, and their surplus copies with the opposite sign. #}
{% macro billed_less_duplicates(columns, usage, duplicates) -%}
    {%- set figures = ['quantity', 'amount', 'extended', 'miscalculated'] -%}
    select {{ (columns + figures) | join(', ') }}
    from {{ usage }}
    where is_usage
    union all
    select {{ columns | join(', ') }}, -{{ figures | join(', -') }}
    from {{ duplicates }}
    where jurisdiction is not null
{%- endmacro %}

{# How far an amount lies outside the range that the tariff allows. #}
{% macro beyond_range(amount, one_end, other_end) -%}
    ({{ amount }} - least(
        greatest({{ amount }}, least({{ one_end }}, {{ other_end }})), greatest({{ one_end }}, {{ other_end }})
    ))
{%- endmacro %}

{% macro effect_of(cause, amount) -%}
    case when {{ cause }} = 'unverified' then 'unverified' when {{ amount }} > 0 then 'overbilled' else 'underbilled' end
{%- endmacro %}

{# Of a period with both, the outside bills count: our own invoices correct themselves at the next close. #}
{% macro is_counted(groups) -%}
    ({{ groups }}.bill_source = first_value({{ groups }}.bill_source) over (
        partition by {{ groups }}.period order by not {{ groups }}.is_covered, {{ groups }}.bill_source
    ))
{%- endmacro %}
