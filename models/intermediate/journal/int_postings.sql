with calendar as (
    select * from {{ ref('int_billing_calendar') }}
),

charges as (
    select
        lines.account_id,
        lines.period,
        lines.service_period,
        lines.jurisdiction,
        lines.invoice_number as reference,
        case
            when lines.charge_type = 'credit' then 'service_credits'
            when lines.charge_type in ('dispute_credit', 'dispute_offset') then 'dispute_credits'
            when lines.charge_type = 'tax' then 'taxes_payable'
            when lines.charge_type = 'deposit_interest' then 'deposit_interest'
            else lines.charge_type || '_revenue'
        end as role,
        lines.service_period > lines.period and lines.charge_type != 'tax' as is_in_advance,
        lines.kind = lines.charge_type and lines.kind not in ('tax', 'late_charge') as is_service,
        last_day(greatest(lines.period, lines.service_period)) <= calendar.as_of as is_earned,
        sum(lines.amount_usd) as amount_usd
    from {{ ref('int_invoice_lines') }} as lines
    cross join calendar
    where last_day(lines.period) <= calendar.as_of
    group by all
),

payments as (
    select
        received.* exclude (received.amount_usd),
        received.payment_id as reference,
        case when received.period = received.applied_period then 'receivables' else 'advances' end as role
    from {{ ref('int_payments_applied') }} as received
    cross join calendar
    where received.received_on <= calendar.as_of
)

select
    * exclude (role),
    'invoice' as entry,
    'receivables' as debit_role,
    case when is_in_advance then 'deferred_revenue' else role end as credit_role
from charges
where reference is not null

union all by name

select
    * exclude (role, period),
    greatest(period, service_period) as period,
    case when reference is null then 'accrual' else 'deferral_earned' end as entry,
    case when reference is null then 'accrued_revenue' else 'deferred_revenue' end as debit_role,
    role as credit_role
from charges
where is_earned and case when reference is null then is_service else is_in_advance end

union all by name

select
    account_id,
    period,
    reference,
    kind as entry,
    case kind when 'write_off' then 'bad_debt' when 'deposit_applied' then 'deposits' else 'cash' end as debit_role,
    case when receivable_usd = 0 then 'deposits' else role end as credit_role,
    case when receivable_usd = 0 then deposit_usd else receivable_usd end as amount_usd
from payments

union all by name

select
    account_id,
    applied_period as period,
    reference,
    'advance_applied' as entry,
    'advances' as debit_role,
    'receivables' as credit_role,
    receivable_usd as amount_usd
from payments
where applied_period > period

union all by name

select
    account_id,
    period,
    invoice_number as reference,
    'opening_balance' as entry,
    'receivables' as debit_role,
    'opening_balances' as credit_role,
    total_usd as amount_usd
from {{ ref('int_open_items') }}
where is_opening_balance
