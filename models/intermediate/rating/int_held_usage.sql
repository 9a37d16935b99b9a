with held_records as (
    select
        period,
        hold_reason,
        tariff_id,
        end_office,
        carrier,
        direction,
        'minute' as unit,
        {{ divide('sum(seconds)', '60') }} as quantity,
        sum(records) as records,
        min(usage_date) as first_day,
        max(usage_date) as last_day,
        case
            when hold_reason = 'unknown_end_office'
                then coalesce(
                        'Add end office ' || end_office || ' to inputs/end_offices.',
                        'These records name no end office: set one for their source in tollbook.yml.'
                    )
            when carrier = '0000'
                then
                    'Carrier code 0000 means that the switch did not know the carrier, so these records may be of '
                    || 'several. Add each of their trunks to inputs/trunks with its carrier.'
            else coalesce(
                    'Add carrier ' || carrier || ' under tariff ' || tariff_id || ' to inputs/accounts.',
                    'These records name no carrier: add their trunk to inputs/trunks, or set one for their source.'
                )
        end as cure
    from {{ ref('int_daily_usage') }}
    where record_state = 'held'
    group by period, hold_reason, tariff_id, end_office, carrier, direction
),

lacking_miles as (
    select distinct
        parts.part_id,
        elements.jurisdiction
    from {{ ref('int_pvu_split') }} as parts
    inner join {{ ref('int_office_rate_elements') }} as elements
        on
            parts.rate_key = elements.rate_key
            and parts.end_office = elements.end_office
            and parts.unit = elements.unit
    where elements.added_rate is null
),

held_lines as (
    select
        charges.*,
        case
            when charges.hold_reason = 'no_piu'
                then 'Add a piu report for ' || charges.account_id || ' to inputs/factors.'
            when lacking_miles.part_id is not null
                then 'Give ' || charges.end_office || ' its transport_miles in inputs/end_offices.'
            else
                'Add the ' || charges.tariff_id || ' '
                || case
                    when charges.jurisdiction = 'voip' or rate_keys.intrastate_at_interstate_rate
                        and charges.jurisdiction = 'intrastate' and charges.unit = 'minute'
                        then 'interstate'
                    else charges.jurisdiction
                end
                || ' ' || charges.direction || ' ' || charges.unit || ' rate to inputs/rates.'
        end as cure
    from {{ ref('int_usage_charges') }} as charges
    inner join {{ ref('int_pvu_split') }} as parts on charges.part_id = parts.part_id
    inner join {{ ref('int_rate_keys') }} as rate_keys on parts.rate_key = rate_keys.rate_key
    left join lacking_miles
        on charges.part_id = lacking_miles.part_id and charges.jurisdiction = lacking_miles.jurisdiction
    where charges.hold_reason is not null
),

held as (
    select * from held_records
    union all by name
    select * from held_lines
)

select
    period,
    hold_reason,
    tariff_id,
    account_id,
    end_office,
    carrier,
    direction,
    traffic,
    route,
    jurisdiction,
    unit,
    quantity,
    cast(records as bigint) as records,
    first_day,
    last_day,
    cure
from held
