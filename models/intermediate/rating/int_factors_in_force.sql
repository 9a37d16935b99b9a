-- A close freezes the reports that were already in force, so nothing is priced again after one.
{{ config(meta={'unchanged_by_a_close': true}) }}

with rate_keys as (
    select * from {{ ref('int_rate_keys') }}
),

-- A bill with no calls behind it is still held to the factors.
asked as (
    select
        usage.account_id,
        usage.period,
        usage.usage_thru,
        usage.is_own_period,
        usage.direction,
        usage.traffic,
        rate_keys.default_piu
    from {{ ref('int_usage_by_rate') }} as usage
    inner join rate_keys on usage.rate_key = rate_keys.rate_key
    where usage.measured > 0
    union distinct
    select
        windows.account_id,
        windows.period,
        windows.usage_thru,
        false as is_own_period,
        rate_keys.direction,
        rate_keys.traffic,
        rate_keys.default_piu
    from {{ ref('int_bill_windows') }} as windows
    inner join {{ ref('int_accounts') }} as accounts on windows.account_id = accounts.account_id
    inner join rate_keys
        on
            accounts.tariff_id = rate_keys.tariff_id
            and rate_keys.contract_id = ''
            and windows.usage_thru between rate_keys.starts_on and rate_keys.ends_on
    where windows.has_bill and not windows.has_calls
),

questions as (
    select
        * exclude (is_own_period),
        bool_or(is_own_period) as is_own_period
    from asked
    group by all
),

periods as (
    select distinct
        account_id,
        period
    from questions
),

reports as (
    {{ factor_reports_for(
        'periods', ref('int_accounts'), ref('stg_factors'), ref('stg_frozen_factors'), ref('stg_closes')
    ) }}
),

candidates as (
    select
        questions.*,
        reports.* exclude (reports.account_id, reports.period, reports.direction, reports.traffic),
        reports.direction as report_direction,
        reports.traffic as report_traffic,
        reports.counts_from > questions.usage_thru as is_first_report
    from questions
    inner join reports
        on
            questions.account_id = reports.account_id
            and questions.period = reports.period
            and {{ filled_columns_match('reports', 'questions', ['direction', 'traffic']) }}
)

-- The most specific report in force, then the latest. With no default PIU, the first report reaches back,
-- and one that came after the close may release a hold.
select * exclude (default_piu)
from candidates
where (not is_first_report and known_from is null) or (factor = 'piu' and default_piu is null)
qualify
    row_number() over (
        partition by account_id, usage_thru, direction, traffic, factor
        order by
            known_from asc nulls first,
            case when is_first_report then counts_from end asc nulls first,
            report_traffic is null asc,
            report_direction is null asc,
            names_account desc,
            counts_from desc,
            is_frozen asc,
            input_row asc
    ) = 1
