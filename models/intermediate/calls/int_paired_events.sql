{#- `LINKS` in store/schema.py must cover this. -#}
{%- set longest_call_us = 3 * 86400 * 1000000 -%}
{#- SIP repeats an unacknowledged request for 32 seconds, and both ends may hang up. -#}
{%- set longest_repeat_us = 64 * 1000000 -%}

with events as (
    select * from {{ ref('stg_calls') }}
    where event is not null
),

calls as (
    {{ routed('events') }}
),

{% set as_written = 'partition by calls.call_id order by calls.started_at, calls.event' %}
{% set start_time = "case when calls.event = 'start' then calls.started_at end" %}

-- A stop row may give little but its id. Its end office and time zone are then those of the id's latest start.
placed as (
    select
        calls.load_id,
        calls.line,
        calls.event,
        calls.started_at,
        calls.answered_ms,
        loads.load_order,
        coalesce(calls.call_id, concat(calls.load_id, ' ', calls.line)) as call_key,
        coalesce(
            calls.written_office,
            max_by(coalesce(calls.written_office, ''), {{ start_time }}) over so_far,
            max(calls.written_office) over same_id,
            ''
        ) as end_office,
        coalesce(
            calls.clock,
            case when calls.written_office is not null then offices.timezone end,
            max_by(coalesce(offices.timezone, 'UTC'), {{ start_time }}) over so_far,
            max(offices.timezone) over same_id,
            'UTC'
        ) as timezone,
        -- In either order, because the called party can send a re-INVITE too.
        case
            when calls.calling_number_digits is not null and calls.called_number_digits is not null
                then calls.calling_number_digits + calls.called_number_digits
        end as parties
    from calls
    inner join {{ ref('stg_loads') }} as loads on calls.load_id = loads.load_id
    left join {{ ref('int_office_places') }} as offices on calls.end_office = offices.end_office
    window
        so_far as ({{ as_written }} rows between unbounded preceding and current row),
        same_id as ({{ as_written }} rows between unbounded preceding and unbounded following)
),

timed as (
    select
        placed.*,
        {{ microseconds_of(in_utc('placed.started_at', 'utc_offsets')) }} as event_us
    from placed
    left join {{ ref('stg_utc_offsets') }} as utc_offsets
        on placed.timezone = utc_offsets.timezone and cast(placed.started_at as date) = utc_offsets.offset_date
),

{% set in_order = 'partition by call_key, end_office order by event_us, event, load_order, line' %}

followed as (
    select
        *,
        lag(event) over in_order as prior_event,
        event_us - lag(event_us) over in_order as silence_us,
        lag(parties) over in_order as prior_parties
    from timed
    window in_order as ({{ in_order }})
),

-- A call is a start with its repeats, then a stop with its repeats. After that, the id may be used again.
numbered as (
    select
        *,
        sum(
            case
                when prior_event is null or silence_us > {{ longest_call_us }} then 1
                when event = 'start' and (prior_event = 'stop' or parties != prior_parties) then 1
                when prior_event = 'stop' and silence_us > {{ longest_repeat_us }} then 1
                else 0
            end
        ) over ({{ in_order }} rows between unbounded preceding and current row) as call_number
    from followed
),

paired as (
    select
        *,
        row_number() over in_call as row_in_call,
        first_value(load_id) over in_call as kept_load_id,
        first_value(line) over in_call as kept_line,
        min(case when event = 'start' then event_us end) over same_call as start_us,
        min(case when event = 'stop' then event_us end) over same_call as stop_us,
        max(case when event = 'stop' then answered_ms end) over same_call as written_ms
    from numbered
    window
        same_call as (partition by call_key, end_office, call_number),
        in_call as (partition by call_key, end_office, call_number order by event_us, event, load_order, line)
),

judged as (
    select
        *,
        coalesce(stop_us - start_us <= {{ longest_call_us }}, false) as is_paired
    from paired
)

select
    load_id,
    line,
    kept_load_id,
    kept_line,
    case
        when row_in_call = 1 and is_paired then null
        when row_in_call > 1 and event = prior_event and silence_us = 0 then 'duplicate'
        when is_paired then case event when 'start' then 'merged' else 'stop' end
        when event = 'start' then case when row_in_call = 1 then 'no_stop' else 'merged' end
        when row_in_call = 1 or prior_event = 'start' then 'no_start'
        else 'stop'
    end as record_note,
    case
        when row_in_call = 1 and is_paired
            then coalesce(nullif(written_ms, 0), {{ whole_quotient('(stop_us - start_us)', 1000) }})
        else 0
    end as duration_ms
from judged
