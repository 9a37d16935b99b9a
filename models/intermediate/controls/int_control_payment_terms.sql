with payments as (
    select * from {{ ref('int_payments_applied') }}
),

accounts as (
    select * from {{ ref('int_billed_accounts') }}
),

returns as (
    select
        *,
        {{ period_of('received_on') }} as returned_in,
        row_number() over (partition by account_id, returned_in order by received_on, payment_id) as nth
    from payments
    where kind = 'returned'
),

-- X5 2.6.2.C, Peerless 2.6.2(F). Only the user knows whether a check bounced or an entry was corrected.
fees_not_charged as (
    select
        'returned_check_not_charged' as rule,
        returns.payment_id as finding_key,
        'low' as severity,
        returns.account_id,
        returns.returned_in as period,
        items.one_time as amount_usd,
        concat(
            'Payment ', returns.payment_id, ' was returned on ', returns.received_on, '. If it was a check that the ',
            'bank refused, add returned_check to inputs/charges', ' (' || items.section || ')', '.'
        ) as message
    from returns
    inner join accounts on returns.account_id = accounts.account_id
    inner join {{ ref('int_items') }} as items
        on
            accounts.tariff_id = items.tariff_id
            and items.item = 'returned_check'
            and items.jurisdiction = 'intrastate'
            and coalesce(items.account_id, returns.account_id) = returns.account_id
            and {{ in_effect('items', 'returns.received_on') }}
    where
        accounts.is_present
        and items.one_time is not null
        and returns.nth > (
            select coalesce(sum(coalesce(charges.quantity, 1)), 0)
            from {{ ref('stg_charges') }} as charges
            where
                charges.account_id = returns.account_id
                and charges.item = 'returned_check'
                and datediff('month', returns.returned_in, charges.charged_on) between 0 and 1
        )
    qualify row_number() over (partition by returns.payment_id order by items.precedence) = 1
),

months as (
    select
        charges.account_id,
        charges.service_period,
        sum(charges.amount_usd) filter (where charges.kind = 'one_time') as one_time_usd,
        sum(charges.amount_usd) filter (where charges.kind in ('usage', 'recurring')) as month_usd
    from {{ ref('int_expected_charges') }} as charges
    inner join accounts on charges.account_id = accounts.account_id
    where charges.kind = 'usage' or not accounts.advance_limit_on_usage
    group by charges.account_id, charges.service_period
),

-- XO 2.5.3, Peerless 2.5.1, Xchange 2.5.3. The largest month stands for the estimate, once a month has ended.
limits as (
    select
        months.account_id,
        accounts.advance_limit_months_section as section,
        coalesce(sum(months.one_time_usd), 0) + max(months.month_usd * accounts.advance_limit_months) as limit_usd
    from months
    cross join {{ ref('stg_settings') }} as settings
    inner join accounts on months.account_id = accounts.account_id
    group by months.account_id, accounts.advance_limit_months_section
    having bool_or(months.month_usd > 0 and last_day(months.service_period) <= settings.as_of)
),

advances as (
    select
        account_id,
        coalesce(undone_payment_id, payment_id) as advance_id,
        sum(receivable_usd) as advance_usd
    from payments
    where receipt_kind = 'advance'
    group by all
)

select * from fees_not_charged
union all by name
select
    'advance_over_limit' as rule,
    advances.advance_id as finding_key,
    'medium' as severity,
    advances.account_id,
    advances.advance_usd - limits.limit_usd as amount_usd,
    concat(
        'Advance ', advances.advance_id, ' of ', {{ dollars('advances.advance_usd') }}, ' is more than the ',
        {{ dollars('limits.limit_usd') }}, ' that the account''s priced charges allow', ' (' || limits.section || ')',
        '. Refund the excess, unless it is for special construction.'
    ) as message
from advances
inner join limits on advances.account_id = limits.account_id
where advances.advance_usd > limits.limit_usd
