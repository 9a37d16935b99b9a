with months as (
    select
        account_id,
        direction,
        period,
        sum(records) as calls,
        sum(records) filter (where not has_calling_place) as unnumbered_calls,
        {{ divide('sum(seconds) filter (where not has_calling_place)', '60') }} as unnumbered_minutes
    from {{ ref('int_daily_usage') }}
    where record_state = 'accepted'
    group by account_id, direction, period
),

-- Only on terminating calls does the calling number decide the jurisdiction.
exposure as (
    select
        account_id,
        direction,
        period,
        {{ divide('piu_point_usd * piu_pct', 'piu_minutes', places=8, scale=8) }} as minute_usd
    from {{ ref('int_factor_exposure') }}
    where direction = 'terminating'
),

accounts as (
    select
        months.account_id,
        months.direction,
        {{ sole_value('months.period') }} as period,
        {{ months_covered('months.period') }} as covered,
        sum(months.calls) as calls,
        sum(months.unnumbered_calls) as unnumbered_calls,
        {{ divide('sum(months.unnumbered_calls) * 100', 'sum(months.calls)', places=0) }} as unnumbered_pct,
        abs(sum({{ price('months.unnumbered_minutes', 'exposure.minute_usd') }})) as amount_usd
    from months
    cross join {{ ref('stg_settings') }} as settings
    left join exposure
        on
            months.account_id = exposure.account_id
            and months.direction = exposure.direction
            and months.period = exposure.period
    where
        months.unnumbered_calls >= settings.controls_no_calling_number_calls
        and months.unnumbered_calls * 100 > months.calls * settings.controls_no_calling_number_pct
    group by months.account_id, months.direction
)

select
    'no_calling_number' as rule,
    {{ finding_key(['account_id', 'direction']) }} as finding_key,
    case when direction = 'terminating' then 'medium' else 'low' end as severity,
    account_id,
    period,
    amount_usd,
    concat(
        {{ with_commas('unnumbered_calls') }}, ' of ', {{ with_commas('calls') }}, ' ', direction, ' calls (',
        unnumbered_pct, '%) of ', account_id, ' ', covered, ' have no usable calling or charge number. ',
        case
            when direction = 'terminating'
                then 'Their jurisdiction rests on the PIU alone. Check that the source maps both numbers, '
                    || {{ by_role(
                    "then ask the carrier why it does not signal them.",
                    "then that your switch signals them."
                ) }}
            else 'They are taken to start in the tariff''s state. Check that the switch records full numbers.'
        end
    ) as message
from accounts
