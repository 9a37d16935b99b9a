with facility_rules as (
    {{ shipped_and_entered(ref('catalogue_facility_rules'), source('inputs', 'facility_rules')) }}
)

select
    tariff_id,
    category,
    minimum_months,
    cast(uses_usage_piu as boolean) as uses_usage_piu,
    federal_above_pct,
    closed_from,
    remaining_term,
    discount_pct,
    notice_days,
    most_postponed_days,
    late_postponement_days,
    merge_from_minutes,
    merge_within_hours,
    most_credit_days,
    minimum_section,
    share_section,
    term_section,
    notice_section,
    postponement_section,
    input_file,
    input_row,
    origin
from facility_rules
