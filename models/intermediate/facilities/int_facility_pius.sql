-- A close freezes the reports that were already in force, so nothing is priced again after one.
{{ config(meta={'unchanged_by_a_close': true}) }}

with first_days as (
    select
        account_id,
        started_on as first_day
    from {{ ref('int_services_dated') }}
    union all
    select
        account_id,
        charged_on as first_day
    from {{ ref('stg_charges') }}
),

periods as (
    select
        first_days.account_id,
        unnest({{ periods_between('min(first_days.first_day)', 'max(settings.as_of)') }}) as period
    from first_days
    cross join {{ ref('stg_settings') }} as settings
    group by first_days.account_id
),

reports as (
    {{ factor_reports_for(
        'periods', ref('int_accounts'), ref('stg_factors'), ref('stg_frozen_factors'), ref('stg_closes')
    ) }}
),

-- A facility has no direction, so a report for all traffic comes first (Peerless 2.3.3(F)).
in_force as (
    select *
    from reports
    where
        factor in ('piu', 'piu_facility')
        and counts_from <= last_day(period)
        and known_from is null
        and traffic is distinct from 'toll_free'
    qualify
        row_number() over (
            partition by account_id, period, factor
            order by direction desc nulls first, traffic asc nulls first, counts_from desc, is_frozen asc, input_row asc
        ) = 1
)

select
    account_id,
    period,
    max(percent) filter (where factor = 'piu_facility') as facility_piu,
    max(percent) filter (where factor = 'piu') as usage_piu
from in_force
group by account_id, period
