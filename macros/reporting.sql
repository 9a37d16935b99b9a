{# An old circuit has expected charges for years before the first call, bill or invoice. Reports leave those out. #}
{% macro is_covered(period) -%}
    coalesce({{ period }} >= least(
        (select min(calls.period) from {{ ref('fct_daily_usage') }} as calls),
        (select min(bills.period) from {{ ref('fct_variance_summary') }} as bills),
        (select min(invoiced.period) from {{ ref('fct_invoices') }} as invoiced)
    ), false)
{%- endmacro %}
