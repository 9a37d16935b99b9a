with charge_lines as (
    select
        account_id,
        period,
        case when unit = 'minute' then quantity end as minutes,
        amount_usd
    from {{ ref('fct_usage_charges') }}
    union all
    select
        account_id,
        period,
        null as minutes,
        amount_usd
    from {{ ref('fct_other_charges') }}
    where kind != 'tax'
),

charges as (
    select
        account_id,
        period,
        sum(minutes) as minutes,
        sum(amount_usd) as amount_usd
    from charge_lines
    group by account_id, period
),

compared as (
    select * from {{ ref('fct_variance_summary') }}
    where is_counted
),

invoices as (
    select * from {{ ref('fct_invoices') }}
),

months as (
    select
        account_id,
        period,
        cast(charges.minutes as decimal(18, 2)) as minutes,
        compared.bill_source,
        cast(case when compared.billed_usd is null then charges.amount_usd end as decimal(18, 2)) as uncompared_usd,
        compared.expected_usd,
        compared.billed_usd,
        compared.underbilled_usd,
        compared.overbilled_usd,
        compared.at_risk_usd,
        invoices.status as invoice_status,
        invoices.invoice_number,
        invoices.total_usd as invoiced_usd
    from charges
    full join compared using (account_id, period)
    full join invoices using (account_id, period)
)

select * from months
where {{ is_covered('months.period') }}
order by months.account_id, months.period
