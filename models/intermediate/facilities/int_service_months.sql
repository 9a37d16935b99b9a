with months as (
    select
        services.*,
        settings.as_of,
        -- An order that has not started still has its first month, for the formulas that need its prices.
        unnest({{ periods_between(
            'services.started_on',
            'greatest(services.started_on, case when not services.cancelled then least(services.ended_on, '
            ~ add_months('settings.as_of', 1) ~ ') end)'
        ) }}) as service_period
    from {{ ref('int_service_rows') }} as services
    cross join {{ ref('stg_settings') }} as settings
),

-- Counting from the service's first day in the month keeps the rows of one month to 30 days in all.
dated as (
    select
        *,
        greatest(started_on, service_period) as priced_on,
        least(ended_on, last_day(service_period)) as last_day,
        greatest(run_started_on, service_period) as counted_from,
        {{ billed_days('counted_from', 'last_day') }} - {{ billed_days('counted_from', '(priced_on - 1)') }} as days,
        run_started_on < service_period and priced_on = service_period as is_in_advance,
        case when is_in_advance then {{ add_months('service_period', -1) }} else service_period end as billed_in
    from months
),

listed as (
    {{ catalogue_entries('dated', ref('int_items')) }}
),

shared as (
    select
        listed.*,
        rules.* exclude (rules.tariff_id),
        case
            when coalesce(listed.item_apportioned, true)
                then coalesce(listed.piu, pius.facility_piu, case when rules.uses_usage_piu then pius.usage_piu end)
        end as piu_pct,
        case
            when piu_pct is null then 'none'
            when listed.piu is not null then 'own'
            when pius.facility_piu is not null then 'piu_facility'
            else 'piu'
        end as piu_source,
        {{ jurisdiction_share('listed.jurisdiction', 'piu_pct', 'rules.federal_above_pct') }} as share_pct,
        coalesce(listed.jurisdiction = 'intrastate' and listed.run_ordered_on >= rules.closed_from, false) as is_closed,
        case
            when listed.item_terminations is null then 1
            else coalesce(listed.terminations, listed.item_terminations)
        end as ends
    from listed
    inner join {{ ref('int_facility_rules') }} as rules
        on listed.tariff_id = rules.tariff_id and listed.item_category = rules.category
    left join {{ ref('int_facility_pius') }} as pius
        on listed.account_id = pius.account_id and listed.billed_in = pius.period
),

priced as (
    select
        *,
        case
            when price is not null then null
            when is_closed then 'closed_to_new_orders'
            when item_monthly is null and (needs_monthly or item_per_mile is null) then 'no_price'
            when item_per_mile is null and needs_per_mile and coalesce(miles, 1) > 0 then 'no_price'
            when item_per_mile is not null and miles is null then 'no_miles'
        end as hold_reason,
        {{ wide('coalesce(item_monthly, 0)', 5) }} * ends as fixed_usd,
        coalesce({{ wide('item_per_mile', 5) }} * miles * billing_pct * 0.01, 0) as mileage_usd,
        case when hold_reason is null then coalesce(price, fixed_usd + mileage_usd) end as rate,
        coalesce(installation_price, item_one_time, case when not needs_one_time then 0 end) as first_price,
        coalesce(installation_price, item_additional, first_price) as additional_price,
        case when installation_price is null then ends else 1 end as installed_ends
    from shared
),

worded as (
    select
        *,
        concat(nullif(ends, 1) || ' ends × ', {{ unit_price('coalesce(item_monthly, 0)') }}) as fixed_text,
        {{ counted('miles', 'mile') }} || ' × ' || {{ unit_price('item_per_mile') }} as miles_text,
        ' × ' || {{ plain_number('nullif(billing_pct, 100)') }} || '% meet-point share' as meet_point_text
    from priced
)

select
    * exclude (fixed_text, miles_text, meet_point_text),
    rate * quantity as monthly_usd,
    coalesce(item_taxable, true) as is_taxable,
    item_description || ', ' || service_id as title,
    quantity || ' × ' || {{ unit_price('rate') }} || ' a month' || case
        when price is not null then ' by agreement'
        when miles_text is not null then concat(' (', fixed_text, ' + ', miles_text, meet_point_text, coordinates, ')')
        when ends != 1 then ' (' || fixed_text || ')'
        else ''
    end as monthly_text
from worded
