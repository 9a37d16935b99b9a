{%- set causes = ['not_billed', 'volume', 'jurisdiction', 'voip', 'rate', 'arithmetic', 'duplicate', 'no_usage'] -%}

with totals as (
    select
        bill_source,
        is_counted,
        account_id,
        {% for figure in ['expected_usd', 'unverified_usd', 'within_tolerance_usd', 'billed_usd'] %}
            cast(sum({{ figure }}) as decimal(18, 2)) as {{ figure }},
        {% endfor %}
        period
    from {{ ref('fct_bill_comparisons') }}
    group by bill_source, is_counted, account_id, period
),

variances as (
    select
        bill_source,
        account_id,
        period,
        {% for cause in causes %}
            sum(amount_usd) filter (where cause = '{{ cause }}') as {{ cause }}_usd,
        {% endfor %}
        sum(amount_usd) filter (where effect = 'overbilled') as overbilled_usd,
        -sum(amount_usd) filter (where effect = 'underbilled') as underbilled_usd,
        -sum(amount_usd) filter (where effect = 'underbilled' and not is_out_of_time) as recoverable_usd,
        min(act_by) filter (where not is_out_of_time) as act_by
    from {{ ref('fct_variances') }}
    group by bill_source, account_id, period
)

select
    totals.account_id,
    totals.period,
    totals.bill_source,
    totals.is_counted,
    totals.expected_usd,
    {% for cause in causes %}
        cast(coalesce(variances.{{ cause }}_usd, 0) as decimal(18, 2)) as {{ cause }}_usd,
    {% endfor %}
    totals.unverified_usd,
    totals.within_tolerance_usd,
    totals.billed_usd,
    cast(totals.billed_usd - totals.expected_usd as decimal(18, 2)) as difference_usd,
    {% for figure in ['overbilled_usd', 'underbilled_usd', 'recoverable_usd'] %}
        cast(coalesce(variances.{{ figure }}, 0) as decimal(18, 2)) as {{ figure }},
    {% endfor %}
    variances.act_by,
    cast(coalesce(variances.overbilled_usd, 0) + coalesce(variances.underbilled_usd, 0) as decimal(18, 2))
        as at_risk_usd
from totals
left join variances
    on
        totals.bill_source = variances.bill_source
        and totals.account_id = variances.account_id
        and totals.period = variances.period
order by totals.account_id, totals.period, totals.bill_source
