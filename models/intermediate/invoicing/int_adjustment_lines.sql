with periods as (
    select * from {{ ref('int_adjustments') }}
    where status = 'pending'
),

differences as (
    select
        compared.*,
        cast(null as date) as first_day,
        cast(null as date) as last_day,
        'Adjustment for ' || {{ month_name('compared.period') }} || ': ' as label
    from {{ ref('int_charges_compared') }} as compared
    inner join periods on compared.account_id = periods.account_id and compared.period = periods.period
    where compared.expected_usd != compared.billed_usd or compared.expected_quantity != compared.billed_quantity
),

described as (
    select
        differences.* replace (
            case
                when differences.charge_type = 'usage' then {{ usage_description('differences') }}
                else regexp_replace(differences.description, '^Adjustment for [^:]*: | \(reversed\)$', '', 'g')
            end as description
        )
    from differences
)

select
    account_id,
    period as corrects_period,
    'adjustment' as kind,
    charge_type,
    service_period,
    label || description
    || case when is_estimated then ', with an estimate for lost recordings' else '' end
    || case when expected_quantity = 0 and expected_usd = 0 then ' (reversed)' else '' end as description,
    end_office,
    direction,
    traffic,
    route,
    jurisdiction,
    unit,
    item,
    service_id,
    expected_quantity - billed_quantity as quantity,
    rate,
    expected_usd - billed_usd as amount_usd,
    piu_pct,
    pvu_pct,
    section
from described

union all by name

select
    account_id,
    period as corrects_period,
    'adjustment' as kind,
    'dispute_offset' as charge_type,
    period as service_period,
    'Adjustment for ' || {{ month_name('period') }} || ': the part already credited in a dispute' as description,
    adjustment_usd - difference_usd as amount_usd
from periods
where adjustment_usd != difference_usd
