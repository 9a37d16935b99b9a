with periods as (
    select distinct
        account_id,
        period
    from {{ ref('int_usage_parts') }}
),

accounts as (
    select * from {{ ref('dim_accounts') }}
),

reports as (
    select * from {{ ref('stg_factors') }}
)

select
    periods.account_id,
    periods.period,
    reports.* exclude (reports.account_id),
    reports.account_id is not null as names_account
from accounts
inner join reports
    on
        accounts.tariff_id = reports.tariff_id
        and coalesce(reports.account_id, accounts.account_id) = accounts.account_id
inner join periods on accounts.account_id = periods.account_id
