select
    stakes.*,
    reports.factor,
    cast(reports.percent as decimal(5, 2)) as percent,
    reports.received_on,
    reports.counts_from,
    reports.report_direction,
    reports.report_traffic,
    case when reports.names_account then reports.account_id end as reported_by
from {{ ref('int_factors_in_force') }} as reports
inner join {{ ref('int_factor_stakes') }} as stakes
    on
        reports.account_id = stakes.account_id
        and reports.period = stakes.period
        and reports.direction = stakes.direction
        and reports.traffic = stakes.traffic
where
    reports.factor = 'piu'
    or (reports.factor in ('pvu_customer', 'pvu_company') and stakes.takes_pvu)
    or (reports.factor = 'plu' and stakes.takes_plu)
    or (reports.factor = 'inter_mta' and stakes.takes_inter_mta)
