with revenue as (
    {{ revenue_per_minute('end_office') }} and direction = 'both'
),

duplicates as (
    select
        usage.end_office,
        usage.period,
        min(usage.tariff_id) as tariff_id,
        {{ sole_value('usage.account_id') }} as account_id,
        sum(usage.records) as records,
        {{ divide('sum(usage.seconds)', '60') }} as minutes,
        list(distinct loads.file_name order by loads.file_name) as file_names
    from {{ ref('int_load_usage') }} as usage
    inner join {{ ref('stg_loads') }} as loads on usage.load_id = loads.load_id
    where usage.is_conflicting
    group by usage.end_office, usage.period
)

select
    'conflicting_duplicates' as rule,
    {{ finding_key(['duplicates.end_office', 'duplicates.period']) }} as finding_key,
    'medium' as severity,
    duplicates.account_id,
    duplicates.period,
    case when duplicates.tariff_id is not null then duplicates.end_office end as end_office,
    {{ price('duplicates.minutes', 'revenue.minute_usd') }} as amount_usd,
    concat(
        'Duplicates of the same call disagree in duration, carrier or route',
        ' at ' || {{ without_phone_numbers('duplicates.end_office') }}, ' in ', {{ month_name('duplicates.period') }},
        '. The longest was kept, and ', {{ counted('duplicates.records', 'duplicate') }}, ' with ',
        {{ counted('duplicates.minutes', 'minute') }}, ' left out, from ', {{ first_few('duplicates.file_names') }},
        '. If those are the right ones, `tollbook unload` the file that has the others.'
    ) as message
from duplicates
left join revenue on duplicates.end_office = revenue.scope_id
