with expected as (
    select
        charges.period,
        sum(charges.amount_usd) as expected_usd
    from {{ ref('int_expected_charges') }} as charges
    cross join {{ ref('stg_settings') }} as settings
    where charges.kind != 'tax' and charges.period <= settings.as_of
    group by charges.period
),

bills as (
    select
        period,
        bill_source,
        sum(expected_usd) as compared_usd,
        sum(billed_usd) as billed_usd,
        sum(underbilled_usd) as leakage_usd,
        sum(overbilled_usd) as overbilling_usd,
        sum(recoverable_usd) as recoverable_usd,
        sum(at_risk_usd) as at_risk_usd,
        sum(unverified_usd) as unverified_usd
    from {{ ref('fct_variance_summary') }}
    where is_counted
    group by period, bill_source
),

records as (
    select
        period,
        sum(records) as records,
        sum(records) filter (where record_state = 'held') as records_held
    from {{ ref('fct_daily_usage') }}
    group by period
),

months as (
    select
        period,
        bills.* exclude (bills.period, bills.compared_usd),
        coalesce(expected.expected_usd, bills.compared_usd, 0) as expected_usd,
        coalesce(records.records, 0) as records,
        coalesce(records.records_held, 0) as records_held
    from expected
    full join bills using (period)
    full join records using (period)
)

select
    period,
    bill_source,
    {% for figure in ['expected', 'billed', 'leakage', 'overbilling', 'recoverable', 'unverified'] %}
        cast({{ figure }}_usd as decimal(18, 2)) as {{ figure }}_usd,
    {% endfor %}
    {{ share_pct('leakage_usd', 'expected_usd') }} as leakage_pct,
    {{ share_pct('overbilling_usd', 'expected_usd') }} as overbilling_pct,
    {{ share_pct('recoverable_usd', 'leakage_usd') }} as recoverable_pct,
    {{ share_pct('billed_usd - unverified_usd', 'billed_usd') }} as verified_pct,
    cast(records as bigint) as records,
    cast(records_held as bigint) as records_held,
    {{ share_pct('records_held', 'records') }} as records_held_pct,
    cast(at_risk_usd as decimal(18, 2)) as at_risk_usd,
    {{ is_covered('months.period') }} as is_covered
from months
order by period
