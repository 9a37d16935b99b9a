with by_jurisdiction as (
    select
        account_id,
        period,
        charge_type,
        office_key,
        direction,
        unit,
        item,
        service_key,
        jurisdiction,
        bool_or(is_held) as is_held,
        case
            when charge_type = 'usage' then sum(billed_quantity - expected_quantity)
            else abs(sum(billed_usd)) - abs(sum(expected_usd))
        end as no_longer_priced
    from {{ ref('int_charges_compared') }}
    group by account_id, period, charge_type, office_key, direction, unit, item, service_key, jurisdiction
),

charges as (
    select
        account_id,
        period,
        office_key,
        direction,
        -- Late calls that are held take a share of the rounded-up minute, which is no loss of billed usage.
        case when unit = 'minute' then sum(no_longer_priced) >= 1 else sum(no_longer_priced) > 0 end as has_shrunk,
        bool_or(is_held) as has_held_line,
        bool_or(is_held and no_longer_priced > 0) as has_lost_its_price
    from by_jurisdiction
    group by account_id, period, charge_type, office_key, direction, unit, item, service_key
),

held_records as (
    select distinct
        period,
        upper(end_office) as office_key,
        direction,
        carrier
    from {{ ref('int_daily_usage') }}
    where record_state = 'held'
)

-- What was already held at the close was never billed, and stops nothing.
select
    account_id,
    period
from charges
where has_lost_its_price or (has_shrunk and has_held_line)

union distinct

select
    charges.account_id,
    charges.period
from charges
inner join held_records
    on
        charges.period = held_records.period
        and charges.office_key = coalesce(held_records.office_key, charges.office_key)
        and charges.direction = held_records.direction
inner join {{ ref('stg_closed_invoices') }} as invoices on charges.account_id = invoices.account_id
where
    charges.has_shrunk
    and coalesce(list_contains(string_split(invoices.carriers, ', '), held_records.carrier), true)
