with loads as (
    select * from {{ ref('stg_loads') }}
),

noted as (
    select
        usage.record_note,
        usage.period,
        usage.usage_date,
        usage.records,
        usage.seconds,
        loads.source_name,
        loads.file_name
    from {{ ref('int_load_usage') }} as usage
    inner join loads on usage.load_id = loads.load_id
    where usage.record_note in ('merged', 'no_start', 'no_stop')
)

select
    'merged_records' as rule,
    {{ finding_key(['source_name']) }} as finding_key,
    'low' as severity,
    {{ sole_value('period') }} as period,
    concat(
        'Source ', source_name, ' has several rows for one connection ', {{ months_covered('period') }}, ', so ',
        {{ counted('sum(records)', 'record') }}, ' with ', {{ counted(divide('sum(seconds)', '60'), 'minute') }},
        ' joined an earlier one. Time that they share counts once. `tollbook explain ACCOUNT PERIOD --calls FILE` ',
        'lists them in merged_lines.'
    ) as message
from noted
where record_note = 'merged' and seconds > 0
group by source_name
union all
select
    'unpaired_events' as rule,
    {{ finding_key(['source_name', 'period', 'record_note']) }} as finding_key,
    'medium' as severity,
    period,
    concat(
        'Source ', source_name, ' has ',
        case record_note
            when 'no_stop' then {{ counted('sum(records)', 'start row') }} || ' with no stop'
            else {{ counted('sum(records)', 'stop row') }} || ' with no start'
        end,
        ' in ', {{ month_name('period') }}, ', the first on ', min(usage_date), ', in ',
        {{ first_few('list(distinct file_name order by file_name)') }},
        '. Such a call counts for nothing until you load the file that has its other row.'
    ) as message
from noted
where record_note != 'merged'
group by source_name, period, record_note
union all
select
    'outdated_loads' as rule,
    {{ finding_key(['reload_reason']) }} as finding_key,
    'low' as severity,
    null as period,
    concat(
        'An earlier Tollbook loaded ', {{ first_few('list(distinct file_name order by file_name)') }}, '. ',
        reload_reason, ' Put such files in cdrs/ and run `tollbook run --reload`.'
    ) as message
from loads
where reload_reason is not null
group by reload_reason
