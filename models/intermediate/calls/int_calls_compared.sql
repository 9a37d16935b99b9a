{%- set same_call -%}
    end_office, direction, start_us, calling_digits, called_digits, call_id,
    case when call_id is null then duration_ms end
{%- endset %}

with hashes as (
    select * from {{ ref('int_repeated_hashes') }}
),

-- Each branch skips the data files that have no rows for it, so a layout with no legs pays nothing for them.
candidates as (
    {% for condition, sides in [
        ('in_leg is null and out_leg is null', []),
        ('in_leg is null and out_leg is not null', ['out']),
        ('in_leg is not null', ['in', 'out']),
    ] %}
        select * from {{ ref('stg_calls') }}
        where
            {{ condition }}
            and (
                {{ duplicate_hash() }} in (select hashes.repeated_hash from hashes)
                {% for side in sides %}
                    or {{ leg_hash(side) }} in (select hashes.repeated_hash from hashes)
                {% endfor %}
            )
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

calls as (
    {{ routed('candidates') }}
),

timed as (
    select
        calls.*,
        loads.load_order,
        loads.store_format,
        calls.direction = coalesce(offices.in_direction, 'terminating') as is_inbound,
        {{ cleaned('calls.calling_number') }} as calling_digits,
        {{ cleaned('calls.called_number') }} as called_digits,
        {{ microseconds_of(in_utc('calls.started_at', 'utc_offsets')) }} as start_us,
        {{ microseconds_of(in_utc('calls.answered_at', 'utc_offsets')) }} as answer_us,
        coalesce(calls.row_text, calls.in_leg, calls.out_leg, calls.dialed_number) is not null as has_detail,
        -- Format 1 of the store kept no text.
        coalesce(calls.row_text, case when loads.store_format > 1 then '' end) as known_text,
        case when calls.in_leg is not null then coalesce(calls.out_leg, '') end as known_leg
    from calls
    inner join {{ ref('stg_loads') }} as loads on calls.load_id = loads.load_id
    left join {{ ref('int_office_places') }} as offices on calls.end_office = offices.end_office
    left join {{ ref('stg_utc_offsets') }} as utc_offsets
        on
            coalesce(calls.clock, offices.timezone, 'UTC') = utc_offsets.timezone
            and cast(calls.started_at as date) = utc_offsets.offset_date
    where calls.event is distinct from 'stop'
),

-- Rows that agree in all else are still no duplicates if their text differs, or if one channel reached several others.
-- A row that was read without such detail repeats one that has it, if possible one of its own duration.
matched as (
    select
        *,
        case
            when max(row_text) over alike is not null
                then coalesce(known_text, min(known_text) over as_long, min(known_text) over alike)
            when min(in_leg) over alike = max(in_leg) over alike
                then coalesce(known_leg, min(known_leg) over as_long, min(known_leg) over alike)
        end as variant
    from timed
    window
        alike as (
            partition by {{ same_call }} order by duration_ms rows between unbounded preceding and unbounded following
        ),
        as_long as (partition by {{ same_call }} order by duration_ms range between current row and current row)
),

-- The longest record of a call is kept, and of equally long ones the first loaded. A start row has no duration yet.
ranked as (
    select
        *,
        row_number() over copies as copy_number,
        first_value(load_id) over copies as kept_load_id,
        first_value(line) over copies as kept_line,
        first_value(duration_ms) over copies as kept_duration_ms,
        first_value(coalesce(carrier, '')) over copies as kept_carrier,
        first_value(route) over copies as kept_route
    from matched
    window copies as (
        partition by {{ same_call }}, variant
        order by event asc nulls last, duration_ms desc, has_detail desc, load_order asc, line asc
    )
),

-- Identical rows of one file may be separate calls. Each is noted once, however many versions of a log have it.
identical as (
    select
        min_by(load_id, load_order) as identical_load_id,
        min_by(line, load_order) as identical_line
    from (
        select
            *,
            row_number() over (partition by kept_load_id, kept_line, load_id order by line) as copy_in_file
        from ranked
        where row_text is not null
    ) as numbered
    where copy_in_file > 1
    group by kept_load_id, kept_line, copy_in_file
)

select
    load_id,
    line,
    load_order,
    end_office,
    carrier,
    is_inbound,
    call_id,
    connection_id,
    calling_digits,
    called_digits,
    in_trunk,
    out_trunk,
    in_leg,
    out_leg,
    start_us,
    answer_us,
    answered_ms,
    seizure_ms,
    is_timed_from_seizure,
    case
        when copy_number = 1 then null
        -- An unanswered ring of a channel that the same file has answered.
        when in_leg is not null and load_id = kept_load_id and answered_ms = 0 then 'duplicate'
        when duration_ms != kept_duration_ms or coalesce(carrier, '') != kept_carrier or route != kept_route
            then 'conflicting'
        when identical_line is not null then 'identical'
        else 'duplicate'
    end as record_note
from ranked
left join identical on load_id = identical_load_id and line = identical_line
where event is null
