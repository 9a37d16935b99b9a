with accounts as (
    select * from {{ ref('int_billed_accounts') }}
),

settings as (
    select * from {{ ref('stg_settings') }}
),

disputes as (
    select * from {{ ref('fct_disputes') }}
),

monthly_charges as (
    select
        account_id,
        period,
        sum(amount_usd) as amount_usd
    from {{ ref('int_expected_charges') }}
    group by account_id, period
),

securities as (
    select
        payments.account_id,
        sum(payments.deposit_usd) as deposit_usd,
        {{ sum_usd('payments.receivable_usd', "payments.receipt_kind = 'advance'") }} as advance_usd,
        (
            select max(monthly_charges.amount_usd) from monthly_charges
            where monthly_charges.account_id = payments.account_id
        ) as largest_month_usd
    from {{ ref('fct_payments') }} as payments
    group by payments.account_id
),

security_faults as (
    select
        securities.account_id,
        unnest([
            case when securities.deposit_usd < 0 then {
                'rule': 'deposit_overdrawn',
                'amount_usd': -securities.deposit_usd,
                'message': 'More deposit was applied or refunded than was received. Add the missing deposit row.'
            } end,
            case when securities.deposit_usd > 0 and accounts.deposit_limit_months = 0 then {
                'rule': 'deposit_not_allowed',
                'amount_usd': securities.deposit_usd,
                'message': concat(
                    'The tariff takes no deposits', ' (' || accounts.deposit_limit_months_section || ')', '. Refund it.'
                )
            } end,
            case
                when
                    accounts.deposit_limit_months > 0
                    and securities.deposit_usd > greatest(accounts.deposit_limit_months * largest_month_usd, 0)
                    and largest_month_usd is not null
                    then {
                        'rule': 'deposit_over_limit',
                        'amount_usd': securities.deposit_usd - accounts.deposit_limit_months * largest_month_usd,
                        'message': concat(
                            'The deposit of ', {{ dollars('securities.deposit_usd') }}, ' is more than ',
                            accounts.deposit_limit_months, ' months of charges',
                            ' (' || accounts.deposit_limit_months_section || ')',
                            '. Refund the excess, unless it secures a service on a longer term.'
                        )
                    }
            end,
            case
                when
                    securities.deposit_usd > 0 and accounts.deposit_earns_interest
                    and settings.deposit_interest_pct is null
                    then {
                        'rule': 'deposit_interest_rate_missing',
                        'amount_usd': null,
                        'message': concat(
                            'The deposit must earn interest', ' (' || accounts.deposit_earns_interest_section || ')',
                            '. Set deposit_interest_pct in tollbook.yml.'
                        )
                    }
            end,
            case when securities.advance_usd > 0 and not accounts.takes_advances then {
                'rule': 'advance_not_allowed',
                'amount_usd': securities.advance_usd,
                'message': concat(
                    'The tariff takes no advances', ' (' || accounts.takes_advances_section || ')', '. Refund it.'
                )
            } end
        ]) as fault
    from securities
    cross join settings
    inner join accounts on securities.account_id = accounts.account_id
)

select
    unnest(fault),
    account_id as finding_key,
    'medium' as severity,
    account_id
from security_faults
where fault is not null

union all by name

select
    'adjustment_' || status as rule,
    account_id || ' ' || period as finding_key,
    case when status = 'usage_held' then 'high' else 'medium' end as severity,
    account_id,
    period,
    abs(difference_usd) as amount_usd,
    {{ month_name('period') }} || ' was billed at ' || {{ dollars('billed_usd') }} || ' and now comes to '
    || {{ dollars('expected_usd') }} || '. No adjustment is made: ' || case status
        when 'usage_held' then 'something that was billed is now held. Mend the hold, or put the input back.'
        when 'settled' then 'a credited dispute settled the month. Take it up with the customer if it matters.'
        else 'the back-billing limit ended on ' || back_bill_by || '. Find out why it came so late.'
    end as message
from {{ ref('fct_adjustments') }}
where status != 'pending'

union all by name

select
    'dispute_opened_late' as rule,
    dispute_id as finding_key,
    'medium' as severity,
    account_id,
    period,
    amount_usd,
    'Dispute ' || dispute_id || ' on invoice ' || invoice_number || ' was opened on ' || opened_on
    || ', after its window closed on ' || dispute_by || '. You may refuse it on that ground.' as message
from disputes
where is_late

union all by name

select
    'no_payment_terms' as rule,
    account_id as finding_key,
    'low' as severity,
    account_id,
    'The tariff states no time to pay, so invoices have no due date and age from their bill date. '
    || 'Add a payment_days rule to inputs/tariff_rules.' as message
from accounts
semi join {{ ref('int_open_items') }} as items on accounts.account_id = items.account_id
where payment_days is null and is_present
