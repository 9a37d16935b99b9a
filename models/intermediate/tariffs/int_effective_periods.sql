with rates as (
    select * from {{ ref('stg_rates') }}
),

schedules as (
    select
        tariff_id,
        '' as contract_id
    from {{ ref('stg_tariffs') }}
    union
    select
        tariff_id,
        coalesce(account_id, '') as contract_id
    from rates
),

dated_rows as (
    select
        tariff_id,
        account_id,
        effective_from,
        effective_to
    from rates
    union all by name
    select
        tariff_id,
        effective_from,
        effective_to
    from {{ ref('stg_tariff_rules') }}
),

changes as (
    select distinct
        schedules.tariff_id,
        schedules.contract_id,
        unnest([date '0001-01-01', dated_rows.effective_from, dated_rows.effective_to + 1]) as starts_on
    from schedules
    left join dated_rows
        on
            schedules.tariff_id = dated_rows.tariff_id
            and coalesce(dated_rows.account_id, schedules.contract_id) = schedules.contract_id
)

select
    *,
    coalesce(
        lead(starts_on) over (partition by tariff_id, contract_id order by starts_on) - 1, date '9999-12-31'
    ) as ends_on
from changes
where starts_on is not null
