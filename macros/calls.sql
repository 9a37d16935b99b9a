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

{# Alike for all duplicates of a call, and for few others.
   It needs no time zone: all offsets are whole quarter hours. #}
{% macro duplicate_hash() -%}
    {%- set facts -%}
        {{ microseconds_of('started_at') }} % 900000000,
        call_id,
        case when call_id is null then duration_ms end,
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
            when is_originating and is_to_state is null then 'unknown'
            when not is_originating and is_from_state is null then 'unknown'
            when not has_state or is_originating is null then 'unknown'
            when coalesce(is_from_state, true) and coalesce(is_to_state, true) then 'intrastate'
            else 'interstate'
        end as call_jurisdiction,
        case
            when is_conflicting_duplicate is not null then 'duplicate'
            when is_originating is null then 'not_billable'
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
