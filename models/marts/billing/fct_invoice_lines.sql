select
    charges.account_id,
    charges.period,
    row_number() over (
        partition by charges.account_id, charges.period
        order by charges.end_office, charges.direction, charges.unit, charges.description, charges.rate
    ) as line_number,
    charges.* exclude (charges.account_id, charges.period, charges.hold_reason)
from {{ ref('int_expected_charges') }} as charges
cross join {{ ref('stg_settings') }} as settings
where charges.hold_reason is null and charges.period <= settings.as_of
order by all
