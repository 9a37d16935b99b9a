with revenue as (
    {{ revenue_per_minute('end_office') }} and direction = 'both'
),

duplicates as (
    select
        usage.record_note,
        usage.end_office,
        usage.period,
        min(usage.tariff_id) as tariff_id,
        {{ sole_value('usage.account_id') }} as account_id,
        sum(usage.records) as records,
        {{ divide('sum(usage.seconds)', '60') }} as minutes,
        list(distinct loads.file_name order by loads.file_name) as file_names
    from {{ ref('int_load_usage') }} as usage
    inner join {{ ref('stg_loads') }} as loads on usage.load_id = loads.load_id
    where usage.record_note in ('conflicting', 'identical')
    group by usage.record_note, usage.end_office, usage.period
)

select
    case duplicates.record_note when 'identical' then 'identical_rows' else 'conflicting_duplicates' end as rule,
    {{ finding_key(['duplicates.end_office', 'duplicates.period']) }} as finding_key,
    'medium' as severity,
    duplicates.account_id,
    duplicates.period,
    case when duplicates.tariff_id is not null then duplicates.end_office end as end_office,
    {{ price('duplicates.minutes', 'revenue.minute_usd') }} as amount_usd,
    concat(
        case duplicates.record_note
            when 'identical' then 'Rows with no id, and no seconds in their times, are identical'
            else 'Duplicates of the same call disagree in duration, carrier or route'
        end,
        ' at ' || {{ without_phone_numbers('duplicates.end_office') }}, ' in ', {{ month_name('duplicates.period') }},
        case duplicates.record_note when 'identical' then '. The first' else '. The longest' end,
        ' was kept, and ', {{ counted('duplicates.records', 'duplicate') }}, ' with ',
        {{ counted('duplicates.minutes', 'minute') }}, ' left out, from ', {{ first_few('duplicates.file_names') }},
        case duplicates.record_note
            when 'identical' then '. They may be separate calls: export the records with their seconds or ids.'
            else
                '. If those are the right ones and another file has the longest, `tollbook unload` that file. '
                || 'If one file has both, `tollbook inspect` it: its rows may be parts of one call.'
        end
    ) as message
from duplicates
left join revenue on duplicates.end_office = revenue.scope_id
