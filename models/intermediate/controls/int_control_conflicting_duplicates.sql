with worth as (
    {{ minute_worth('end_office') }} and direction = 'both'
),

copies as (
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
    {{ finding_key(['copies.end_office', 'copies.period']) }} as finding_key,
    'medium' as severity,
    copies.account_id,
    copies.period,
    case when copies.tariff_id is not null then copies.end_office end as end_office,
    {{ price('copies.minutes', 'worth.minute_usd') }} as amount_usd,
    concat(
        'Copies of the same call disagree in duration, carrier or route',
        ' at ' || {{ without_phone_numbers('copies.end_office') }}, ' in ', {{ month_name('copies.period') }},
        '. The longest was kept, and ', {{ counted('copies.records', 'copy', 'copies') }}, ' with ',
        {{ counted('copies.minutes', 'minute') }}, ' set aside, from ', {{ first_few('copies.file_names') }},
        '. If those are the right ones, `tollbook unload` the file that has the others.'
    ) as message
from copies
left join worth on copies.end_office = worth.scope_id
