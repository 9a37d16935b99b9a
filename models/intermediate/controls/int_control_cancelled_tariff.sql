with accounts as (
    select
        tariff_id,
        {{ sole_value('account_id') }} as account_id,
        list(account_id order by account_id) as account_ids
    from {{ ref('int_accounts') }}
    group by tariff_id
),

charges as (
    select
        tariff_id,
        sum(amount_usd) as amount_usd
    from {{ ref('int_usage_charges') }}
    group by tariff_id
)

select
    'cancelled_tariff' as rule,
    {{ finding_key(['tariffs.tariff_id']) }} as finding_key,
    'high' as severity,
    accounts.account_id,
    charges.amount_usd,
    concat(
        'Tariff ', tariffs.tariff_id, ' is marked cancelled', ' (' || tariffs.section || ')', ', yet it bills ',
        {{ first_few('accounts.account_ids') }}, '. Charges under a cancelled sheet can be disputed. ',
        'Check its rules against the tariff now in force, and enter that in inputs/tariffs if they differ.'
    ) as message
from {{ ref('stg_tariffs') }} as tariffs
inner join accounts on tariffs.tariff_id = accounts.tariff_id
left join charges on tariffs.tariff_id = charges.tariff_id
where tariffs.status = 'cancelled'
