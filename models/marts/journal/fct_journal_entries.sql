with sides as (
    select
        period,
        entry,
        account_id,
        reference,
        service_period,
        jurisdiction,
        unnest([debit_role, credit_role]) as role,
        unnest([amount_usd, -amount_usd]) as debit_usd
    from {{ ref('int_postings') }}
),

-- An invoice debits receivables once; its other side is split by month of service and jurisdiction.
netted as (
    select
        period,
        entry,
        account_id,
        reference,
        role,
        case when role != 'receivables' then service_period end as service_period,
        case when role not in ('receivables', 'accrued_revenue', 'deferred_revenue') then jurisdiction end
            as jurisdiction,
        sum(debit_usd) as net_usd
    from sides
    group by all
)

select
    netted.period,
    netted.entry,
    netted.account_id,
    netted.reference,
    chart.ledger_account,
    cast(greatest(netted.net_usd, 0) as decimal(18, 2)) as debit_usd,
    cast(greatest(-netted.net_usd, 0) as decimal(18, 2)) as credit_usd,
    netted.role,
    netted.service_period,
    netted.jurisdiction,
    coalesce(netted.period <= calendar.last_closed_period, false) as is_final,
    cast(netted.net_usd as decimal(18, 2)) as net_usd
from netted
cross join {{ ref('int_billing_calendar') }} as calendar
left join {{ ref('stg_ledger_accounts') }} as chart on netted.role = chart.role
where netted.net_usd != 0
order by
    netted.period, netted.entry, netted.account_id, netted.reference, netted.net_usd < 0, netted.role,
    netted.service_period, netted.jurisdiction
