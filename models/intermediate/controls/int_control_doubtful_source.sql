with revenue as (
    {{ revenue_per_minute('end_office') }}
),

company as (
    {{ revenue_per_minute('company') }}
),

doubts as (
    select * from {{ ref('stg_source_doubts') }}
),

usage as (
    select
        load_id,
        end_office,
        direction,
        period,
        sum(seconds) as seconds
    from {{ ref('int_load_usage') }}
    where record_state in ('accepted', 'held') and load_id in (select doubts.load_id from doubts)
    group by all
),

files as (
    select
        usage.load_id,
        min(usage.period) as first_period,
        max(usage.period) as last_period,
        sum(usage.seconds) as seconds,
        {{ divide('sum(' ~ wide('usage.seconds') ~ ' * revenue.minute_usd)', 'sum(usage.seconds)', places=8, scale=8) }}
            as minute_usd
    from usage
    left join revenue on usage.end_office = revenue.scope_id and usage.direction = revenue.direction
    group by usage.load_id
),

-- A fault's share of the rows tested is taken for its share of the file's billable time.
scaled as (
    select
        doubts.*,
        loads.source_name,
        loads.file_name,
        files.first_period,
        files.last_period,
        coalesce(files.minute_usd, company.minute_usd) as minute_usd,
        doubts.is_whole and coalesce(files.seconds, 0) * 1000 = doubts.tested_ms as is_exact,
        coalesce(
            {{ divide(wide('files.seconds') ~ ' * doubts.wrong_ms', 'doubts.tested_ms * 60', places=4, scale=3) }},
            {{ divide('doubts.wrong_ms', '60000', places=4) }}
        ) as minutes
    from doubts
    inner join {{ ref('stg_loads') }} as loads on doubts.load_id = loads.load_id
    left join files on doubts.load_id = files.load_id
    left join company on company.direction = 'both'
    where files.load_id is not null or doubts.wrong_ms < 0
),

sources as (
    select
        source_name,
        fault,
        case when min(first_period) = max(last_period) then min(first_period) end as period,
        list(distinct file_name order by file_name) as file_names,
        first(evidence order by file_name) as evidence,
        first(cure order by file_name) as cure,
        bool_and(is_exact) as is_exact,
        sum(minutes) as minutes,
        {{ round2('sum(' ~ wide('minutes', 4) ~ ' * minute_usd)') }} as amount_usd
    from scaled
    group by source_name, fault
)

select
    'doubtful_source' as rule,
    {{ finding_key(['source_name', 'fault']) }} as finding_key,
    'high' as severity,
    period,
    abs(amount_usd) as amount_usd,
    concat(
        'Source ', source_name, ' misreads ', {{ first_few('file_names') }}, '. ', evidence,
        case when is_exact then ' That' else ' By an estimate from the rows tested, that' end,
        case
            when fault in ('time_zone', 'date_order') then ' puts '
            when minutes < 0 or fault = 'start' then ' leaves '
            else ' adds '
        end,
        {{ counted(round2('abs(minutes)'), 'minute') }},
        case
            when fault in ('time_zone', 'date_order') then ' in the wrong month'
            when minutes < 0 or fault = 'start' then ' out of the usage'
            else ' to the usage'
        end,
        '. `tollbook inspect ''cdrs/', regexp_replace(file_names[1], '(?i)(\.zip)/.*', '\1'), ''' --write` ',
        coalesce('corrects the source, with ' || nullif(cure, ''), 'asks what is needed'), '.'
    ) as message
from sources
