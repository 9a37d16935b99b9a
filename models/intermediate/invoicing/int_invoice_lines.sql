with calendar as (
    select * from {{ ref('int_billing_calendar') }}
),

-- What arises from closed periods goes on the first open invoice.
carried as (
    select * from {{ ref('int_adjustment_lines') }}
    union all by name
    select * from {{ ref('int_late_charges') }}
    union all by name
    select * from {{ ref('int_account_credit_lines') }}
),

unbilled as (
    select
        charges.* exclude (charges.hold_reason),
        charges.kind as charge_type
    from {{ ref('int_expected_charges') }} as charges
    cross join calendar
    where charges.hold_reason is null and charges.period >= coalesce(calendar.first_open_period, charges.period)
    union all by name
    select
        carried.*,
        calendar.first_open_period as period
    from carried
    cross join calendar
),

lines as (
    select * from {{ ref('stg_closed_lines') }}
    union all by name
    select
        unbilled.*,
        row_number() over (
            partition by unbilled.account_id, unbilled.period
            order by
                list_position(
                    ['usage', 'recurring', 'one_time', 'credit', 'tax', 'adjustment', 'late_charge'], unbilled.kind
                ),
                unbilled.corrects_period, unbilled.related_invoice, unbilled.arose_on, unbilled.end_office,
                unbilled.direction, unbilled.unit, unbilled.service_id, unbilled.service_period,
                unbilled.description, unbilled.rate, unbilled.quantity, unbilled.amount_usd
        ) as line_number
    from unbilled
    cross join calendar
    where unbilled.period <= calendar.as_of and not {{ is_payer() }}
)

select
    account_id,
    period,
    line_number,
    kind,
    service_period,
    description,
    end_office,
    direction,
    traffic,
    route,
    jurisdiction,
    unit,
    item,
    service_id,
    cast(quantity as decimal(18, 2)) as quantity,
    cast(rate as decimal(24, 14)) as rate,
    cast(amount_usd as decimal(18, 2)) as amount_usd,
    cast(piu_pct as decimal(5, 2)) as piu_pct,
    cast(pvu_pct as decimal(9, 6)) as pvu_pct,
    section,
    invoice_number,
    charge_type,
    corrects_period,
    related_invoice,
    dispute_id,
    arose_on
from lines
