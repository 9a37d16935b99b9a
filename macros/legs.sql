{# A leg is one channel of a switch. Its id is a UUID, or a short suffix that counts only with its trunk's name. #}

{% macro is_uuid(leg) -%}
    (length({{ leg }}) >= 16)
{%- endmacro %}

{% macro leg_hash(side) -%}
    {{ hash_of(side ~ '_leg, case when not ' ~ is_uuid(side ~ '_leg') ~ ' then ' ~ side ~ '_trunk end') }}
{%- endmacro %}

{# A row for each leg of these calls that may be a carrier's. Rows with the same `leg_id`, `run_start_us` and
   `sole_caller` are of one channel. `is_billed` is false for the second trunk of a call between two carriers. #}
{% macro carrier_legs(compared_calls) -%}
    {#- `LINKS` in store/schema.py must cover this. -#}
    {%- set longest_us = 86400 * 1000000 -%}
    with kept as (
        select * from {{ compared_calls }}
        where record_note is null and is_inbound is not null and coalesce(in_leg, out_leg) is not null
    ),

    -- Most rows were compared only because they had a duplicate.
    shared as (
        select leg from (select in_leg as leg from kept union all select out_leg as leg from kept) as legs
        group by leg
        having count(*) > 1
    ),

    calls as (
        select
            *,
            {{ is_listed('in_trunk') }} as is_in_listed,
            {{ is_listed('out_trunk') }} as is_out_listed,
            -- FreeSWITCH writes a row for each leg, which may name the other.
            coalesce(in_leg = call_id or {{ is_uuid('in_leg') }}, false) as is_row_per_leg,
            -- Windows sort whole numbers several times faster than text. No file has 2^38 lines.
            load_id * 274877906944 + line as row_id,
            coalesce(
                case when answer_us >= start_us then answer_us end,
                start_us + 1000 * greatest(seizure_ms - answered_ms, 0),
                start_us
            ) as answered_from,
            dense_rank() over (partition by end_office, in_trunk, in_leg, call_id, out_trunk order by out_leg)
                as call_on_trunk
        from kept
        where in_leg in (select shared.leg from shared) or out_leg in (select shared.leg from shared)
    ),

    sides as (
        select
            *,
            true as is_in_side,
            in_leg as leg,
            case
                when is_row_per_leg then coalesce(carrier, '')
                when is_in_listed then in_trunk
                when is_inbound then concat_ws(' ', in_trunk, carrier)
                -- No trunk is listed, and the call is said to go out. Two calls out on one trunk are two.
                else concat_ws(' ', in_trunk, carrier, called_digits, cast(call_on_trunk as string))
            end as leg_scope,
            is_row_per_leg or is_inbound or not is_out_listed as is_billed
        from calls
        where in_leg is not null and (is_row_per_leg or is_in_listed or not is_out_listed)
        union all
        select
            *,
            false as is_in_side,
            out_leg as leg,
            case
                when is_row_per_leg then coalesce(carrier, '')
                when is_out_listed then out_trunk
                else concat_ws(' ', out_trunk, carrier)
            end as leg_scope,
            is_row_per_leg or not is_inbound or not is_in_listed as is_billed
        from calls
        where out_leg is not null and (is_row_per_leg or is_out_listed or not (is_in_listed or is_inbound))
    ),

    {%- set in_order = 'partition by end_office, leg_scope, leg order by start_us, row_id' %}

    -- Names come round again, so a channel's rows must follow each other closely. A counter of eight digits recurs
    -- only after a restart, but a numbered line, as in DAHDI/1-1, is free for the next call at once.
    followed as (
        select
            *,
            first_value(2 * row_id + cast(is_in_side as integer)) over ({{ in_order }}) as leg_id,
            max(least(
                start_us + {{ longest_us }},
                greatest(answered_from + 1000 * answered_ms, start_us + 1000 * seizure_ms)
                + case when length(leg) >= 8 then 60000000 else 1000000 end
            )) over (
                {{ in_order }} rows between unbounded preceding and 1 preceding
            ) as open_until
        from sides
    ),

    runs as (
        select
            *,
            max(case when open_until is null or start_us > open_until then start_us end) over (
                partition by leg_id order by start_us, row_id rows between unbounded preceding and current row
            ) as run_start_us
        from followed
    ),

    -- One calling channel has one id. Where it has two, the names are reused and only the ids can be trusted. With no
    -- ids, the signs are another calling number, or the same two channels again.
    tested as (
        select
            *,
            not is_row_per_leg
            and not coalesce(connection_id = lag(connection_id) over same_caller, false)
            and coalesce(
                call_id != lag(call_id) over same_caller,
                calling_digits != lag(calling_digits) over same_caller
                or coalesce(out_leg, '') = lag(coalesce(out_leg, '')) over same_caller
            ) as is_reused
        from runs
        where start_us <= run_start_us + {{ longest_us }}
        window same_caller as (partition by leg_id, run_start_us, in_leg order by out_leg, start_us, row_id)
    )

    select
        row_id, load_id, line, load_order, is_billed, is_timed_from_seizure,
        start_us, answered_from, answered_ms, seizure_ms, leg_id, run_start_us,
        out_leg is not null as names_other_leg,
        case
            when bool_or(is_reused) over same_run or (is_row_per_leg and not bool_or(is_in_side) over same_run)
                then coalesce(call_id, cast(row_id as string))
        end as sole_caller
    from tested
    window same_run as (partition by leg_id, run_start_us)
{%- endmacro %}
