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

{# A priced line for each jurisdiction in which a usage part has a quantity. #}
{% macro jurisdiction_lines(parts) -%}
    select
        *,
        {{ price('quantity', 'rate') }} as amount_usd,
        case when jurisdiction = 'unknown' then 'no_piu' when rate is null then 'no_rate' end as hold_reason
    from (
        select
            * exclude (quantity),
            unnest(['interstate', 'intrastate', 'voip', 'local', 'unknown']) as jurisdiction,
            unnest([interstate_quantity, intrastate_quantity, voip_quantity, local_quantity, unknown_quantity])
                as quantity,
            unnest([interstate_rate, intrastate_rate, voip_rate, local_rate, null]) as rate
        from {{ parts }}
    ) as by_jurisdiction
    where quantity != 0
{%- endmacro %}
