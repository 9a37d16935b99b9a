with invoices as (
    select
        account_id,
        invoice_number,
        max(coalesce(period, {{ period_of('usage_thru') }})) as period,
        min(bill_date) as bill_date,
        max(coalesce(usage_thru, last_day(period))) as last_day_billed,
        {{ sum_usd('amount') }} as total_usd
    from {{ ref('int_billed_lines') }}
    group by account_id, invoice_number
),

ours as (
    select invoice_number from {{ ref('stg_closed_invoices') }}
    union distinct
    select invoice_number from {{ ref('stg_opening_balances') }}
),

-- A bill with no date is taken to be as early as it could be, so that no deadline is overstated.
dated as (
    select
        *,
        coalesce(bill_date, last_day_billed + 1) as terms_from
    from invoices
)

select
    dated.account_id,
    dated.invoice_number,
    coalesce(dated.period, {{ period_of('dated.bill_date') }}) as period,
    dated.bill_date,
    dated.total_usd,
    dated.terms_from + accounts.payment_days as pay_by,
    dated.terms_from + accounts.dispute_days as dispute_by,
    ours.invoice_number is not null as is_in_ledger
from dated
left join ours on dated.invoice_number = ours.invoice_number
left join {{ ref('int_billed_accounts') }} as accounts on dated.account_id = accounts.account_id
