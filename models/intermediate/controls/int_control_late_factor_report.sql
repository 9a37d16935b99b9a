with first_quarters as (
    select
        account_id,
        date_trunc('quarter', min(period)) as quarter
    from {{ ref('int_factor_exposure') }}
    group by account_id
),

applied as (
    select distinct
        account_id,
        factor,
        received_on
    from {{ ref('int_reports_applied') }}
),

-- A report sent ahead for a later quarter is due in that one. One replaced before any usage no longer matters.
reports as (
    select distinct
        reports.account_id,
        reports.factor,
        reports.received_on,
        case when reports.factor = 'pvu_customer' then terms.pvu_due_day else terms.piu_due_day end as due_day,
        cast(date_trunc('quarter', greatest(reports.received_on, reports.counts_from)) as date)
        + (least(due_day, 92) - 1) as due_on,
        concat_ws(
            ' ', reports.tariff_id,
            case when reports.factor = 'pvu_customer' then terms.pvu_due_day_section else terms.piu_due_day_section end
        ) as authority
    from {{ ref('stg_factors') }} as reports
    inner join {{ ref('int_accounts') }} as accounts on reports.account_id = accounts.account_id
    inner join {{ ref('int_tariff_terms') }} as terms
        on accounts.tariff_id = terms.tariff_id and accounts.kind = terms.account_kind
    left join first_quarters on reports.account_id = first_quarters.account_id
    left join applied
        on
            reports.account_id = applied.account_id
            and reports.factor = applied.factor
            and reports.received_on = applied.received_on
    where
        reports.factor in ('piu', 'piu_facility', 'pvu_customer')
        and (applied.factor is not null or coalesce(reports.received_on >= first_quarters.quarter, true))
),

late as (
    select
        account_id,
        received_on,
        string_agg(concat(factor, ' was due on ', due_on, ' (', authority, ')'), ' and ' order by factor) as dues
    from reports
    where due_day is not null and received_on > due_on
    group by account_id, received_on
)

select
    'late_factor_report' as rule,
    {{ finding_key(['account_id', 'received_on']) }} as finding_key,
    'low' as severity,
    account_id,
    {{ period_of('received_on') }} as period,
    concat(
        {{ by_role("The report that ", "Your report to ") }}, account_id, {{ by_role(" sent on ", " of ") }},
        received_on, ' was late: its ', dues,
        '. It still counts. ', {{ by_role("Remind the carrier of the date", "Send the next one in time") }},
        ', or accept this finding if it was a first report.'
    ) as message
from late
