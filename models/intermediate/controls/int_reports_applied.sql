select
    exposure.*,
    reports.factor,
    cast(reports.percent as decimal(5, 2)) as percent,
    reports.received_on,
    reports.counts_from,
    reports.report_direction,
    reports.report_traffic,
    case when reports.names_account then reports.account_id end as reported_by
from {{ ref('int_factors_in_force') }} as reports
inner join {{ ref('int_factor_exposure') }} as exposure
    on
        reports.is_own_period
        and reports.account_id = exposure.account_id
        and reports.period = exposure.period
        and reports.direction = exposure.direction
        and reports.traffic = exposure.traffic
where
    reports.factor = 'piu'
    or (reports.factor in ('pvu_customer', 'pvu_company') and exposure.takes_pvu)
    or (reports.factor = 'plu' and exposure.takes_plu)
    or (reports.factor = 'inter_mta' and exposure.takes_inter_mta)
