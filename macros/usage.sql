{# The roll-up of every loaded call, from the store or from this run, with each row's account and final record state.
   The roll-up counts each call twice, by class and by load, so `condition` chooses one of the two. #}
{% macro usage_with_accounts(condition, stored, rolled_up, end_offices, account_carriers) -%}
    with usage as (
        select * from {{ stored }} where {{ condition }}
        union all by name
        select * from {{ rolled_up }} where {{ condition }}
    ),

    offices as (
        select * from {{ end_offices }}
    ),

    carriers as (
        select * from {{ account_carriers }}
    ),

    matched as (
        select
            usage.* exclude (usage.end_office),
            coalesce(offices.end_office, usage.end_office) as end_office,
            {{ period_of('usage.usage_date') }} as period,
            cast(usage.duration_ms * 0.001 as decimal(18, 3)) as seconds,
            offices.tariff_id,
            carriers.account_id,
            case
                when usage.call_state != 'billable' then null
                when offices.end_office is null then 'unknown_end_office'
                when carriers.account_id is null then 'unknown_carrier'
            end as hold_reason
        from usage
        left join offices on usage.end_office = {{ code_key('offices.end_office') }}
        left join carriers
            on
                offices.tariff_id = carriers.tariff_id
                and usage.carrier = carriers.carrier
                and {{ in_effect('carriers', 'usage.usage_date') }}
    )

    select
        * exclude (call_state),
        case
            when hold_reason is not null then 'held'
            when call_state = 'billable' then 'accepted'
            else call_state
        end as record_state
    from matched
{%- endmacro %}
