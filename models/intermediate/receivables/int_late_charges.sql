with occasions as (
    select * from {{ ref('int_overdue_amounts') }}
),

disputes as (
    select
        invoice_number,
        sum(credited_usd) as conceded_usd,
        {{ sum_usd('amount_usd', "status = 'open'") }} as open_usd
    from {{ ref('int_disputes') }}
    group by invoice_number
),

billed as (
    select
        related_invoice,
        arose_on,
        arg_min(rate, period) as rate,
        sum(quantity) as base_usd,
        sum(amount_usd) as amount_usd
    from {{ ref('stg_closed_lines') }}
    where kind = 'late_charge'
    group by related_invoice, arose_on
),

-- No charge is made on a late charge, or on what was conceded and had yet to be credited.
bases as (
    select
        occasions.*,
        coalesce(billed.rate, least(occasions.late_charge_pct, settings.late_charge_max_pct) * 0.01) as rate,
        coalesce(billed.base_usd, 0) as billed_base_usd,
        coalesce(billed.amount_usd, 0) as billed_usd,
        coalesce(disputes.open_usd, 0) as disputed_usd,
        greatest(
            least(occasions.unpaid_usd, occasions.owed_usd - occasions.credited_usd)
            - greatest(occasions.late_charges_usd, 0)
            - (coalesce(disputes.conceded_usd, 0) - occasions.credited_usd),
            0
        ) as overdue_usd
    from occasions
    cross join {{ ref('stg_settings') }} as settings
    left join disputes on occasions.invoice_number = disputes.invoice_number
    left join billed on occasions.invoice_number = billed.related_invoice and occasions.arose_on = billed.arose_on
),

-- While a dispute is open its amount draws nothing new, and what it drew before waits for the outcome.
owed as (
    select
        *,
        least(overdue_usd, greatest(overdue_usd - disputed_usd, billed_base_usd)) as base_usd,
        {{ price('base_usd', 'rate') }} - billed_usd as amount_usd
    from bases
)

select
    owed.account_id,
    'late_charge' as kind,
    'late_charge' as charge_type,
    owed.period as service_period,
    case when owed.amount_usd < 0 then 'Late charge reversed: ' else 'Late charge: ' end
    || {{ plain_number('owed.rate * 100') }} || '% of ' || {{ dollars('abs(owed.base_usd - owed.billed_base_usd)') }}
    || case when owed.amount_usd < 0 then ' not owed' else ' unpaid' end
    || ' on invoice ' || owed.invoice_number || ' at ' || strftime(owed.arose_on, '%b %-d, %Y') as description,
    owed.base_usd - owed.billed_base_usd as quantity,
    owed.rate,
    owed.amount_usd,
    accounts.late_charge_pct_section as section,
    owed.invoice_number as related_invoice,
    owed.arose_on
from owed
inner join {{ ref('int_billed_accounts') }} as accounts on owed.account_id = accounts.account_id
where owed.amount_usd != 0
