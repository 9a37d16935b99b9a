-- Under a tariff with no default the usage is held, which is a finding of its own.
with accounts as (
    select
        account_id,
        {{ sole_value('period') }} as period,
        {{ months_covered('period') }} as months,
        list_sort(list(distinct direction || ' ' || {{ plain_number('piu_pct') }} || '%')) as defaults,
        sum(piu_minutes) as minutes,
        {{ round2('abs(sum((piu_pct - measured_piu_pct) * piu_point_usd))') }} as amount_usd
    from {{ ref('int_factor_exposure') }}
    where piu_source = 'tariff_default' and needs_piu
    group by account_id
)

select
    'missing_piu' as rule,
    {{ finding_key(['account_id']) }} as finding_key,
    'medium' as severity,
    account_id,
    period,
    amount_usd,
    concat(
        account_id, ' has no PIU report for usage ', months, ', so the tariff''s default (',
        array_to_string(defaults, ', '), ') splits ',
        case when minutes > 0 then {{ counted('minutes', 'minute') }} else 'its queries' end,
        {{ by_role(
            ". Ask the carrier for its PIU and add it to inputs/factors.",
            ". Report your PIU to the carrier, and add it to inputs/factors."
        ) }}
    ) as message
from accounts
