with dispute_credits as (
    select * from {{ ref('int_dispute_credits') }}
),

printed as (
    select
        printed_on,
        sum(credit_usd) as credit_usd
    from dispute_credits
    group by printed_on
),

items as (
    select
        invoices.*,
        invoices.bill_date as owed_from,
        invoices.total_usd + coalesce(printed.credit_usd, 0) as owed_usd
    from {{ ref('int_open_items') }} as invoices
    left join printed on invoices.invoice_number = printed.printed_on
),

credits as (
    select
        account_id,
        applied_to as invoice_number,
        counts_from,
        receivable_usd as credit_usd
    from {{ ref('int_payments_applied') }}
    where counts_from is not null
    union all by name
    select * exclude (printed_on) from dispute_credits
),

fallen_due as (
    select
        items.*,
        calendar.cutoff - items.due_date as days_past_due
    from items
    cross join {{ ref('int_billing_calendar') }} as calendar
    where items.late_charge_pct > 0 and items.owed_usd > 0 and items.due_date < calendar.cutoff
),

due_days as (
    select distinct
        account_id,
        due_date as day
    from fallen_due
),

unpaid_when_due as (
    {{ unpaid_amounts('due_days', 'items', 'credits') }}
),

-- An invoice that was paid in time needs no later look, unless money went back or a charge must be reversed.
watched as (
    select fallen_due.invoice_number
    from fallen_due
    inner join unpaid_when_due
        on fallen_due.invoice_number = unpaid_when_due.invoice_number and fallen_due.due_date = unpaid_when_due.day
    where unpaid_when_due.unpaid_usd > 0
    union distinct
    select fallen_due.invoice_number
    from fallen_due
    inner join credits on fallen_due.account_id = credits.account_id and fallen_due.due_date < credits.counts_from
    where credits.credit_usd < 0
    union distinct
    select related_invoice
    from {{ ref('stg_closed_lines') }}
    where kind = 'late_charge'
),

-- A charge arises at the end of the due date and, where it is monthly, every 30 days after.
occasions as (
    select
        fallen_due.*,
        fallen_due.due_date + 30 * cast(unnest(range(
            case when fallen_due.late_charge_repeats then (fallen_due.days_past_due + 29) // 30 else 1 end
        )) as integer) as arose_on
    from fallen_due
    inner join watched on fallen_due.invoice_number = watched.invoice_number
),

days as (
    select distinct
        account_id,
        arose_on as day
    from occasions
),

unpaid as (
    {{ unpaid_amounts('days', 'items', 'credits') }}
)

select
    occasions.*,
    unpaid.unpaid_usd,
    (
        select coalesce(sum(dispute_credits.credit_usd), 0)
        from dispute_credits
        where
            dispute_credits.invoice_number = occasions.invoice_number
            and dispute_credits.counts_from <= occasions.arose_on
    ) as credited_usd
from occasions
inner join unpaid on occasions.invoice_number = unpaid.invoice_number and occasions.arose_on = unpaid.day
