with lines as (
    select * from {{ ref('int_facility_lines') }}
),

charges as (
    select * from {{ ref('stg_charges') }}
),

held as (
    select
        case when hold_reason = 'closed_to_new_orders' then hold_reason else 'held_charge' end as rule,
        concat_ws('|', account_id, item, service_id, jurisdiction, hold_reason) as finding_key,
        'high' as severity,
        account_id,
        min(period) as period,
        concat(
            {{ counted('count(*)', 'line') }} || ' for ' || item, ' (' || service_id || ')',
            {{ by_role(" cannot be billed", " cannot be priced") }},
            ', from ' || {{ month_name('min(period)') }} || '. ',
            string_agg(distinct cure, ' ' order by cure)
        ) as message
    from lines
    where hold_reason is not null
    group by account_id, item, service_id, jurisdiction, hold_reason
),

-- XO 2.3.3.6. With a price of its own it is billed, but the tariff still does not offer it.
sold_when_closed as (
    select
        'closed_to_new_orders' as rule,
        concat_ws('|', account_id, service_id) as finding_key,
        'medium' as severity,
        account_id,
        min(service_period) as period,
        service_id || ' is billed at its own price, but ' || min(tariff_id) || ' takes no such orders from '
        || min(closed_from) || '. Check that a contract covers it.' as message
    from {{ ref('int_service_months') }}
    where is_closed and price is not null and share_pct > 0 and not cancelled
    group by account_id, service_id
),

installed_twice as (
    select distinct
        'installation_entered_twice' as rule,
        concat_ws('|', lines.account_id, lines.item, lines.period) as finding_key,
        'medium' as severity,
        lines.account_id,
        lines.period,
        'inputs/charges has ' || lines.item || ' in ' || {{ month_name('lines.period') }}
        || ', when a new service already brings its installation. Remove the charge if it is the same work.' as message
    from lines
    inner join charges
        on
            lines.account_id = charges.account_id
            and lines.item = charges.item
            and lines.period = {{ period_of('charges.charged_on') }}
    where lines.line_type = 'installation' and coalesce(charges.price, 1) > 0
),

-- X5 2.7 and Xchange 2.6 allow a credit but give no schedule.
uncredited as (
    select distinct
        'outage_needs_credit' as rule,
        concat_ws('|', outages.service_id, outages.account_id, outages.period) as finding_key,
        'medium' as severity,
        outages.account_id,
        outages.period,
        outages.service_id || ' was out in ' || {{ month_name('outages.period') }} || ', and its tariff has no '
        || 'schedule of credits. Add an outage_credit with that service_id to inputs/charges.' as message
    from {{ ref('int_outages_capped') }} as outages
    where
        outages.outcome = 'no_schedule'
        and not exists (
            select 1 from lines
            where
                lines.kind = 'credit'
                and lines.line_type = 'charge'
                and lines.service_id = outages.service_id
                and lines.period >= outages.period
        )
),

unknown_causes as (
    select
        'unknown_outage_cause' as rule,
        concat_ws('|', accounts.account_id, outages.cause) as finding_key,
        'low' as severity,
        accounts.account_id,
        {{ period_of('min(outages.started_at)') }} as period,
        'The cause ' || outages.cause || ' is not one that ' || min(accounts.tariff_id) || ' excludes, so its outages '
        || 'count for credit. Say in inputs/outage_causes whether they should.' as message
    from {{ ref('stg_outages') }} as outages
    inner join {{ ref('int_outages_capped') }} as credited on outages.service_id = credited.service_id
    inner join {{ ref('int_accounts') }} as accounts on credited.account_id = accounts.account_id
    left join {{ ref('stg_outage_causes') }} as causes
        on outages.cause = causes.cause and coalesce(causes.tariff_id, accounts.tariff_id) = accounts.tariff_id
    where
        outages.cause is not null
        and causes.cause is null
        and credited.credited_days > 0
        and outages.started_at between credited.started_at and credited.ended_at
    group by accounts.account_id, outages.cause
),

not_estimated as (
    select
        'estimate_has_no_basis' as rule,
        concat_ws('|', end_office, direction, lost_on) as finding_key,
        'medium' as severity,
        {{ period_of('lost_on') }} as period,
        end_office,
        end_office || ' has no calls in the weeks before ' || lost_on || ' from which to estimate it. '
        || 'Load earlier records, or raise estimate_weeks in tollbook.yml.' as message
    from {{ ref('int_lost_days') }}
    where basis_date is null
    group by end_office, direction, lost_on
)

{{ no_findings() }}
{% for rule in ['held', 'sold_when_closed', 'installed_twice', 'uncredited', 'unknown_causes', 'not_estimated'] %}
    union all by name
    select * from {{ rule }}
{% endfor %}
