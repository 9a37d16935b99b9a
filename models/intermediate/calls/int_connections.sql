{%- set rounds = 3 -%}

with legs as (
    {{ carrier_legs(ref('int_calls_compared')) }}
),

-- Rows that share a leg are one connection, named after its first row. A row can be billed by two legs, so each
-- round passes that name one leg further.
named_0 as (
    select
        *,
        case when is_billed then row_order end as connection_0
    from legs
),

{% for round in range(1, rounds + 1) %}
    named_{{ round }} as (
        select
            *,
            case when is_billed then min(leg_name_{{ round }}) over (partition by row_order, is_billed)
                else leg_name_{{ round }} end as connection_{{ round }}
        from (
            select
                *,
                min(case when is_billed then connection_{{ round - 1 }} end) over (partition by leg_key)
                    as leg_name_{{ round }}
            from named_{{ round - 1 }}
        ) as passed_on
    ),
{% endfor %}

-- A row that is billed to another trunk adds its time too, once this connection has begun.
members as (
    select distinct
        connection_{{ rounds }} as connection_name,
        row_order,
        is_billed,
        load_id,
        line,
        is_timed_from_seizure,
        seizure_ms,
        start_us as seized_from,
        start_us + 1000 * coalesce(seizure_ms, answered_ms) as seized_until,
        answered_from,
        answered_from + 1000 * answered_ms as answered_until
    from named_{{ rounds }}
    where is_billed or left(row_order, 16) >= left(connection_{{ rounds }}, 16)
),

-- What each row adds to the time that earlier rows cover.
overlaid as (
    select
        *,
        {% for span in ['answered', 'seized'] %}
            greatest(0, {{ span }}_until - greatest({{ span }}_from, max({{ span }}_until) over (
                partition by connection_name order by {{ span }}_from, row_order
                rows between unbounded preceding and 1 preceding
            ))) as {{ span }}_us,
        {% endfor %}
        row_number() over first_billed as row_in_connection,
        first_value(load_id) over first_billed as kept_load_id,
        first_value(line) over first_billed as kept_line
    from members
    window first_billed as (partition by connection_name order by is_billed desc, row_order asc)
),

totals as (
    select
        *,
        count(*) over same_connection as row_count,
        cast({{ whole_quotient('sum(answered_us) over same_connection', 1000) }} as bigint) as all_answered_ms,
        cast({{ whole_quotient('sum(seized_us) over same_connection', 1000) }} as bigint) as all_seized_ms
    from overlaid
    window same_connection as (partition by connection_name)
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
