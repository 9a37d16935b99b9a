{%- set same_call -%}
    end_office, direction, start_us, calling_digits, called_digits, call_id,
    case when call_id is null then duration_ms end
{%- endset %}

with repeated as (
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
                {{ duplicate_hash('duration_ms') }} in (select repeated.repeated_hash from repeated)
                {% for side in sides %}
                    or {{ leg_hash(side) }} in (select repeated.repeated_hash from repeated)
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
        {{ duplicate_hash('answered_ms') }} in (select repeated.repeated_hash from repeated) as may_be_copy,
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
    where may_be_copy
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
        first_value(duration_ms) over copies as kept_ms,
        duration_ms != first_value(duration_ms) over copies
        or coalesce(carrier, '') != first_value(coalesce(carrier, '')) over copies
        or route != first_value(route) over copies as is_conflicting
    from matched
    window copies as (
        partition by {{ same_call }}, variant
        order by event asc nulls last, duration_ms desc, has_detail desc, load_order asc, line asc
    )
),

-- Identical rows of one file may be separate calls. Each is noted once, however many versions of a log have it.
identical as (
    select
        min_by(load_id, load_order) as load_id,
        min_by(line, load_order) as line
    from (
        select
            *,
            row_number() over (partition by kept_load_id, kept_line, load_id order by line) as copy_in_file
        from ranked
        where row_text is not null
    ) as numbered
    where copy_in_file > 1
    group by kept_load_id, kept_line, copy_in_file
),

duplicates as (
    select
        ranked.load_id,
        ranked.line,
        case
            -- An unanswered ring of a call that the same file has answered.
            when
                ranked.load_id = ranked.kept_load_id and ranked.answered_ms = 0
                and (ranked.in_leg is not null or ranked.duration_ms < ranked.kept_ms)
                then 'duplicate'
            when ranked.is_conflicting then 'conflicting'
            when identical.line is not null then 'identical'
            else 'duplicate'
        end as record_note
    from ranked
    left join identical on ranked.load_id = identical.load_id and ranked.line = identical.line
    where ranked.copy_number > 1
)

select
    timed.load_id,
    timed.line,
    timed.load_order,
    timed.end_office,
    timed.carrier,
    timed.is_inbound,
    timed.call_id,
    timed.connection_id,
    timed.calling_digits,
    timed.called_digits,
    timed.in_trunk,
    timed.out_trunk,
    timed.in_leg,
    timed.out_leg,
    timed.start_us,
    timed.answer_us,
    timed.answered_ms,
    timed.seizure_ms,
    timed.is_timed_from_seizure,
    duplicates.record_note
from timed
left join duplicates on timed.load_id = duplicates.load_id and timed.line = duplicates.line
where timed.event is null
