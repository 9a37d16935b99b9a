{%- set monthly = service_line_columns()
    ~ ', quantity, rate, hold_reason, input_file, input_row, service_period, monthly_usd as whole_usd' -%}

with all_months as (
    select
        *,
        sum(days) over same_run as run_days,
        sum(days) filter (where service_period = {{ period_of('run_started_on') }}) over same_run as first_days
    from {{ ref('int_service_months') }}
    where not cancelled
    window same_run as (partition by run_id, jurisdiction)
),

months as (
    select * from all_months
    where share_pct > 0
),

-- XO 2.5.2.2, Peerless 2.6.2(B): a running service is billed a whole month ahead, and a new one from its first day.
billed as (
    select
        {{ monthly }},
        billed_in as period,
        'recurring' as kind,
        case when is_in_advance then 'in_advance' else 'first_days' end as line_type,
        priced_on as first_day,
        case when is_in_advance then last_day(service_period) else last_day end as last_day,
        case when is_in_advance then 30 else days end as days,
        {{ for_days('monthly_usd', 'share_pct', 'case when is_in_advance then 30 else days end') }}
            as amount_usd,
        case when is_in_advance then 'in advance' end as label,
        monthly_text as price_text,
        item_section as section
    from months
    where is_in_advance or days > 0
),

-- The credit leaves just what the days in service cost, at the price and share that were billed.
unused as (
    select
        {{ monthly }},
        service_period as period,
        'credit' as kind,
        'unused_days' as line_type,
        last_day + 1 as first_day,
        last_day(service_period) as last_day,
        days - 30 as days,
        {{ for_days('monthly_usd', 'share_pct', 'days') }} - {{ for_days('monthly_usd', 'share_pct', '30') }}
            as amount_usd,
        case
            when run_ended_on = ended_on then 'credit after disconnection' else 'credit after a change'
        end as label,
        monthly_text as price_text,
        item_section as section
    from months
    where is_in_advance and days < 30
),

-- XO 3.2.4.2, Peerless 3.1.1(E). Taking off the rounded parts makes the whole exactly the minimum.
minimum as (
    select
        {{ monthly }},
        service_period as period,
        'recurring' as kind,
        'minimum_period' as line_type,
        last_day as first_day,
        last_day,
        minimum_months * 30 - run_days as days,
        {{ for_days('monthly_usd', 'share_pct', 'minimum_months * 30') }}
        - {{ for_days('monthly_usd', 'share_pct', 'first_days') }}
        - {{ for_days('monthly_usd', 'share_pct', 'run_days - first_days') }} as amount_usd,
        'rest of the ' || minimum_months || '-month minimum' as label,
        monthly_text as price_text,
        coalesce(minimum_section, item_section) as section
    from months
    where last_day = run_ended_on and run_days < minimum_months * 30
),

installations as (
    select
        {{ service_line_columns() }},
        added_units as quantity,
        case
            when
                is_closed and price is null and installation_price is null
                then 'closed_to_new_orders'
            when first_price is null then 'no_price'
        end as hold_reason,
        case when first_units = 0 then additional_price else first_price end
        * installed_ends as rate,
        input_file,
        input_row,
        service_period,
        service_period as period,
        'one_time' as kind,
        'installation' as line_type,
        started_on as first_day,
        started_on as last_day,
        {{ first_and_additional('added_units', 'first_units', 'first_price', 'additional_price') }}
        * installed_ends
            as whole_usd,
        {{ for_days('whole_usd', 'share_pct', '30') }} as amount_usd,
        'installation' as label,
        concat(
            {{ first_and_additional_text('added_units', 'first_units', 'first_price', 'additional_price') }},
            ', at each of ' || nullif(installed_ends, 1) || ' ends'
        ) as price_text,
        item_section as section
    from months
    where priced_on = started_on and added_units > 0 and coalesce(whole_usd, 1) != 0
)

select * from billed  -- noqa: AM07
union all by name
select * from unused
union all by name
select * from minimum
union all by name
select * from installations
