with calendar as (
    select * from {{ ref('int_billing_calendar') }}
)

-- An invoice is booked in its own period, so an aging at a month's end agrees with that month's journal.
select
    invoices.invoice_number,
    invoices.account_id,
    invoices.period,
    invoices.bill_date,
    invoices.due_date,
    invoices.total_usd,
    invoices.late_charges_usd,
    invoices.late_charge_pct,
    invoices.late_charge_repeats,
    invoices.dispute_by,
    false as is_opening_balance
from {{ ref('stg_closed_invoices') }} as invoices
cross join calendar
where last_day(invoices.period) <= calendar.cutoff

union all by name

select
    balances.invoice_number,
    balances.account_id,
    coalesce(balances.closed_period, calendar.first_open_period) as period,
    balances.bill_date,
    balances.due_date,
    balances.amount as total_usd,
    true as is_opening_balance
from {{ ref('stg_opening_balances') }} as balances
cross join calendar
