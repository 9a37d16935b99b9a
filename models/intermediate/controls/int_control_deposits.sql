with received as (
    select
        account_id,
        sum(deposit_usd) as deposit_usd,
        {{ sum_usd('receivable_usd', "receipt_kind = 'advance'") }} as advance_usd
    from {{ ref('int_payments_applied') }}
    group by account_id
),

-- A month's charges are taken at their highest, so that a quiet month raises nothing.
largest_months as (
    select
        account_id,
        greatest(sum(amount_usd), 0) as month_usd
    from {{ ref('int_expected_charges') }}
    group by account_id, period
    qualify row_number() over (partition by account_id order by month_usd desc) = 1
),

-- XO 2.5.4.1(b), Peerless 2.5.2(A)(2): the limit is for month-to-month services only.
on_term as (
    select distinct services.account_id
    from {{ ref('stg_services') }} as services
    cross join {{ ref('stg_settings') }} as settings
    where services.term_months > 1 and coalesce(services.ended_on >= settings.as_of, true)
),

held as (
    select
        accounts.*,
        received.deposit_usd,
        received.advance_usd,
        received.deposit_usd - accounts.deposit_limit_months * largest_months.month_usd as excess_usd,
        on_term.account_id is not null as has_term_service,
        settings.deposit_interest_pct
    from received
    cross join {{ ref('stg_settings') }} as settings
    inner join {{ ref('int_billed_accounts') }} as accounts on received.account_id = accounts.account_id
    left join largest_months on received.account_id = largest_months.account_id
    left join on_term on received.account_id = on_term.account_id
),

faults as (
    select
        'deposit_overdrawn' as rule,
        account_id,
        -deposit_usd as amount_usd,
        'More deposit was applied or refunded than was received. Add the missing deposit row.' as message
    from held
    where deposit_usd < 0
    union all
    select
        'deposit_not_allowed' as rule,
        account_id,
        deposit_usd as amount_usd,
        concat('The tariff takes no deposits', ' (' || deposit_limit_months_section || ')', '. Refund it.') as message
    from held
    where deposit_usd > 0 and deposit_limit_months = 0
    union all
    select
        'deposit_over_limit' as rule,
        account_id,
        excess_usd as amount_usd,
        concat(
            'The deposit of ', {{ dollars('deposit_usd') }}, ' is more than ', deposit_limit_months,
            ' months of charges', ' (' || deposit_limit_months_section || ')',
            '. Refund the excess.'
        ) as message
    from held
    where excess_usd > 0 and deposit_limit_months > 0 and not has_term_service
    union all
    select
        'deposit_interest_rate_missing' as rule,
        account_id,
        null as amount_usd,
        concat(
            'The deposit must earn interest', ' (' || deposit_earns_interest_section || ')',
            '. Set deposit_interest_pct in tollbook.yml.'
        ) as message
    from held
    where deposit_usd > 0 and deposit_earns_interest and deposit_interest_pct is null
    union all
    select
        'advance_not_allowed' as rule,
        account_id,
        advance_usd as amount_usd,
        concat('The tariff takes no advances', ' (' || takes_advances_section || ')', '. Refund it.') as message
    from held
    where advance_usd > 0 and not takes_advances
)

select
    *,
    account_id as finding_key,
    'medium' as severity
from faults
