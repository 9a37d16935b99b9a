with disputes as (
    select
        entered.*,
        case
            when entered.closed_period is not null or entered.resolved_on <= calendar.cutoff then entered.resolved_for
        end as winner
    from {{ ref('stg_disputes') }} as entered
    cross join {{ ref('int_billing_calendar') }} as calendar
    where entered.closed_period is not null or entered.opened_on <= calendar.cutoff
),

items as (
    select
        invoice_number,
        account_id,
        period,
        dispute_by,
        is_opening_balance,
        false as is_outside
    from {{ ref('int_open_items') }}
    union all
    select
        invoice_number,
        account_id,
        period,
        dispute_by,
        false as is_opening_balance,
        true as is_outside
    from {{ ref('int_outside_invoices') }}
    where not is_in_ledger
)

select
    disputes.dispute_id,
    disputes.invoice_number,
    items.account_id,
    coalesce(items.period, {{ period_of('disputes.opened_on') }}) as period,
    cast(disputes.amount as decimal(18, 2)) as amount_usd,
    disputes.opened_on,
    items.dispute_by,
    coalesce(disputes.opened_on > items.dispute_by, false) as is_late,
    case disputes.winner when 'customer' then 'conceded' when 'company' then 'denied' else 'open' end as status,
    case when disputes.winner is not null then disputes.resolved_on end as resolved_on,
    cast(
        case when disputes.winner = 'customer' then coalesce(disputes.credited, disputes.amount) else 0 end
        as decimal(18, 2)
    ) as credited_usd,
    disputes.closed_period as credited_period,
    case
        when disputes.winner is not null and credited_usd < disputes.amount
            then disputes.resolved_on + accounts.dispute_payment_days
    end as pay_by,
    items.is_opening_balance,
    items.is_outside
from disputes
inner join items on disputes.invoice_number = items.invoice_number
left join {{ ref('int_billed_accounts') }} as accounts on items.account_id = accounts.account_id
