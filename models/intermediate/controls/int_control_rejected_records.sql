with rejected as (
    select
        loads.file_name,
        records.column_name,
        records.reason,
        cast(records.started_at as date) as written_date
    from {{ ref('stg_excluded_records') }} as records
    inner join {{ ref('stg_loads') }} as loads on records.load_id = loads.load_id
    where records.record_state = 'rejected'
),

causes as (
    select
        {{ period_of('written_date') }} as period,
        column_name,
        reason,
        count(*) as records,
        min(written_date) as first_day,
        list(distinct file_name order by file_name) as file_names,
        -- With no date to tell them apart, each file's rejects are a finding of their own.
        case when written_date is null then file_name end as undated_file
    from rejected
    group by period, column_name, reason, undated_file
),

aged as (
    select
        causes.*,
        greatest(settings.as_of - causes.first_day, 0) as age_days,
        age_days > settings.controls_overdue_days as is_overdue
    from causes
    cross join {{ ref('stg_settings') }} as settings
)

select
    'rejected_records' as rule,
    {{ finding_key(['period', 'column_name', 'reason', 'undated_file']) }} as finding_key,
    case when is_overdue then 'high' else 'medium' end as severity,
    period,
    concat(
        {{ counted('records', 'record') }}, ' in ', {{ first_few('file_names') }}, ' could not be read',
        ' (' || column_name || ')', '. ', reason,
        ' The oldest, of ' || first_day || ', is ' || {{ counted('age_days', 'day') }} || ' old.',
        ' `tollbook export fct_rejected_records` gives the lines.',
        {{ by_role(" To bill them", " To count them") }}, ', `tollbook unload` the file and load a corrected one.'
    ) as message
from aged
