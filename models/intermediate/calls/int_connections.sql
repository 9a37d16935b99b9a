with legs as (
    {{ carrier_legs(ref('int_calls_compared')) }}
),

-- Rows that share a leg are one connection, which takes the least of their ids. A row can be billed by two legs, so
-- each round passes that id one leg further.
round_0 as (
    select
        *,
        row_id as id_0
    from legs
),

{% for round in [1, 2] %}
    round_{{ round }} as (
        select
            *,
            case when is_billed then min(leg_{{ round }}) over same_row else leg_{{ round }} end as id_{{ round }}
        from (
            select
                *,
                min(case when is_billed then id_{{ round - 1 }} end)
                    over (partition by leg_id, run_start_us, sole_caller) as leg_{{ round }}
            from round_{{ round - 1 }}
        ) as passed_on
        window same_row as (partition by row_id, is_billed)
    ),
{% endfor %}

members as (
    select distinct
        id_2 as connection_key,
        row_id,
        is_billed,
        load_id,
        line,
        load_order,
        names_other_leg,
        is_timed_from_seizure,
        seizure_ms,
        start_us as seized_from,
        start_us + 1000 * coalesce(seizure_ms, answered_ms) as seized_until,
        answered_from,
        answered_from + 1000 * answered_ms as answered_until
    from round_2
    where id_2 is not null
),

-- The first row is kept. Of two legs that start together, the one that names the other made the call.
ranked as (
    select
        *,
        row_number() over in_order as row_in_connection,
        first_value(load_id) over in_order as kept_load_id,
        first_value(line) over in_order as kept_line,
        first_value(seized_from) over in_order as began_us
    from members
    window in_order as (
        partition by connection_key
        order by is_billed desc, seized_from asc, names_other_leg desc, load_order asc, line asc
    )
),

-- What each row adds to the time that earlier rows cover. A row that is billed to another trunk adds its time too,
-- once this connection has begun.
overlaid as (
    select
        {% for span in ['answered', 'seized'] %}
            greatest(0, {{ span }}_until - greatest({{ span }}_from, max({{ span }}_until) over (
                partition by connection_key order by {{ span }}_from, row_id
                rows between unbounded preceding and 1 preceding
            ))) as {{ span }}_us,
        {% endfor %}
        *
    from ranked
    where seized_from >= began_us
),

totals as (
    select
        *,
        count(*) over same_connection as row_count,
        cast({{ whole_quotient('sum(answered_us) over same_connection', 1000) }} as bigint) as all_answered_ms,
        cast({{ whole_quotient('sum(seized_us) over same_connection', 1000) }} as bigint) as all_seized_ms
    from overlaid
    window same_connection as (partition by connection_key)
)

select
    load_id,
    line,
    kept_load_id,
    kept_line,
    case when row_in_connection > 1 then 'merged' end as record_note,
    case
        when row_in_connection > 1 then null
        when is_timed_from_seizure then all_seized_ms
        else all_answered_ms
    end as duration_ms,
    case when row_in_connection = 1 and seizure_ms is not null then all_seized_ms end as seizure_ms
from totals
where is_billed and row_count > 1
