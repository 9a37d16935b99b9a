{# For the per-call models. `day` is the row of `stg_utc_offsets` for the time's zone and date. #}

{# A time in a repeated or skipped hour takes the offset from before the change. #}
{% macro in_utc(local_time, day) -%}
    {%- set offset -%}
        case when {{ local_time }} < {{ day }}.changes_at_local
            then {{ day }}.offset_before else {{ day }}.offset_after end
    {%- endset -%}
    {{ add_seconds(local_time, '-' ~ offset) }}
{%- endmacro %}

{% macro from_utc(utc_time, day) -%}
    {%- set offset -%}
        case when {{ utc_time }} < {{ day }}.changes_at_utc
            then {{ day }}.offset_before else {{ day }}.offset_after end
    {%- endset -%}
    {{ add_seconds(utc_time, offset) }}
{%- endmacro %}

{# As `coalesce`, which makes DuckDB copy every value. This passes a column on as it is if it has no nulls. #}
{% macro or_else(usual, other) -%}
    case when {{ usual }} is not null then {{ usual }} else {{ other }} end
{%- endmacro %}

{% macro is_listed(trunk) -%}
    coalesce({{ trunk }} in (select listed.trunk from {{ ref('int_trunk_carriers') }} as listed), false)
{%- endmacro %}

{# Rows of `stg_calls` with their direction, carrier, route, end office and chargeable time. What the record itself says
   comes first, then the trunk that the call came in on, then the one that it left on.
   A macro, so that a model can choose its few calls before it pays for the join. #}
{% macro routed(calls) -%}
    select
        load_id, line, started_at, answered_at, clock, call_id, connection_id, event, row_text,
        calling_number, called_number, charge_number, dialed_number, jip, calling_lrn, called_lrn, ocn,
        calling_number_digits, called_number_digits, charge_number_digits,
        toll_free_query, feature_query, lnp_query, in_trunk, out_trunk, in_leg, out_leg, seizure_ms,
        found_direction as direction,
        {{ or_else('found_carrier', 'carrier') }} as carrier,
        {{ or_else('route', or_else('trunk_route', "'direct'")) }} as route,
        {{ or_else('end_office', 'trunk_office') }} as end_office,
        end_office as written_office,
        duration_ms as answered_ms,
        timed_from_seizure in (found_direction, 'both') as is_timed_from_seizure,
        case when timed_from_seizure in (found_direction, 'both') then seizure_ms else duration_ms end as duration_ms,
        case when found_direction is null or found_carrier is null then in_trunk end as unknown_in_trunk,
        case when found_direction is null or found_carrier is null then out_trunk end as unknown_out_trunk
    from (
        select
            sided.*,
            case
                when sided.direction is not null then sided.direction
                when sided.came_in then trunks.in_direction
                else trunks.out_direction
            end as found_direction,
            -- A switch that does not know the carrier writes 0000.
            case when sided.carrier != '0000' then sided.carrier else trunks.carrier end as found_carrier,
            trunks.route as trunk_route,
            trunks.end_office as trunk_office
        from (
            select
                *,
                coalesce(
                    direction = (select min(listed.in_direction) from {{ ref('int_trunk_carriers') }} as listed),
                    {{ is_listed('in_trunk') }}
                ) as came_in
            from {{ calls }}
        ) as sided
        left join {{ ref('int_trunk_carriers') }} as trunks
            on case when sided.came_in then sided.in_trunk else sided.out_trunk end = trunks.trunk
    ) as directed
{%- endmacro %}

{# Alike for all duplicates of a call, and for few others.
   It needs no time zone: all offsets are whole quarter hours. #}
{% macro duplicate_hash(stored_duration) -%}
    {%- set facts -%}
        {{ microseconds_of('started_at') }} % 900000000,
        call_id,
        case when call_id is null then {{ stored_duration }} end,
        coalesce(called_number_digits, try_cast({{ clean_number('called_number') }} as bigint))
    {%- endset -%}
    {{ hash_of(facts) }}
{%- endmacro %}

{# Adds traffic, jurisdiction, queries and state to rows of `int_calls_with_jurisdiction`, or to groups of them
   that are alike.
   The roll-up groups first, which spares each call this work. #}
{% macro classified(calls) -%}
    select
        *,
        case when is_originating and is_to_toll_free then 'toll_free' else 'standard' end as traffic,
        -- The company's own end is in the tariff's state unless its number says otherwise.
        case
            when is_originating and (is_to_toll_free or is_to_state is null) then 'unknown'
            when not is_originating and is_from_state is null then 'unknown'
            when not has_state or is_originating is null then 'unknown'
            when coalesce(is_from_state, true) and coalesce(is_to_state, true) then 'intrastate'
            else 'interstate'
        end as call_jurisdiction,
        case
            when record_note in ('duplicate', 'conflicting', 'identical', 'merged') then 'duplicate'
            when record_note is not null or is_originating is null then 'not_billable'
            when has_duration or has_toll_free_query or has_feature_query or has_lnp_query then 'billable'
            else 'not_billable'
        end as call_state
    from (
        select
            *,
            coalesce(is_originating and coalesce(toll_free_query, is_to_toll_free), false) as has_toll_free_query,
            coalesce(feature_query, false) as has_feature_query,
            coalesce(lnp_query, false) as has_lnp_query
        from {{ calls }}
    ) as queried
{%- endmacro %}
