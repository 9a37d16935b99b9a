select
    'adjustment_' || status as rule,
    account_id || ' ' || period as finding_key,
    case when status = 'usage_held' then 'high' else 'medium' end as severity,
    account_id,
    period,
    abs(difference_usd) as amount_usd,
    {{ month_name('period') }} || ' was billed at ' || {{ dollars('billed_usd') }} || ' and now comes to '
    || {{ dollars('expected_usd') }} || '. No adjustment is made: ' || case status
        when 'usage_held' then 'something that was billed is now held. Fix the hold, or put the input back.'
        when 'settled' then 'a credited dispute settled the month. Take it up with the customer if it matters.'
        else 'the back-billing limit ended on ' || back_bill_by || '. Find out why it came so late.'
    end as message
from {{ ref('int_adjustments') }}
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
    || ', after its window closed on ' || dispute_by
    || {{ by_role(". You may refuse it on that ground.", ". The carrier may refuse it on that ground.") }} as message
from {{ ref('int_disputes') }}
where is_late

union all by name

select
    'no_payment_terms' as rule,
    accounts.account_id as finding_key,
    'low' as severity,
    accounts.account_id,
    'The tariff states no time to pay, so invoices have no due date and age from their bill date. '
    || 'Add a payment_days rule to inputs/tariff_rules.' as message
from {{ ref('int_billed_accounts') }} as accounts
semi join {{ ref('stg_closed_invoices') }} as invoices on accounts.account_id = invoices.account_id
where accounts.payment_days is null and accounts.is_present
