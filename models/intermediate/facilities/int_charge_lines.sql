with worded as (
    select
        *,
        {{ first_and_additional_text('quantity', 'least(quantity, 1)', 'first_price', 'next_price') }} as listed_text,
        case
            when business_days <= item_days then 'no charge'
            else {{ unit_price('first_price') }} || ' + one-time charges of ' || {{ unit_price('order_usd') }}
        end as cancellation_text
    from {{ ref('int_charges_priced') }}
)

select
    account_id,
    tariff_id,
    period,
    period as service_period,
    case when item_formula = 'credit' or price < 0 then 'credit' else 'one_time' end as kind,
    'charge' as line_type,
    item,
    service_id,
    jurisdiction,
    share_pct,
    piu_pct,
    piu_source,
    share_section,
    coalesce(item_taxable, true) as is_taxable,
    concat_ws(', ', item_description, service_id) as title,
    description as label,
    charged_on as first_day,
    charged_on as last_day,
    quantity,
    case when formula is null or formula = 'order_change' then first_price end as rate,
    whole_usd,
    {{ for_days('whole_usd', 'share_pct', '30') }} as amount_usd,
    formula,
    lacks,
    case
        when lacks is not null then 'no_order_details'
        when whole_usd is null then coalesce(case when formula is not null then service_hold_reason end, 'no_price')
    end as hold_reason,
    case formula
        when 'order_change'
            then
                listed_text || ', ordered ' || {{ day_name('ordered_on') }} || ' and due ' || {{ day_name('due_on') }}
        when 'plus_month' then listed_text || ' + a month at ' || {{ unit_price('(quantity * unit_monthly_usd)') }}
        when 'plus_month_and_installation'
            then
                concat(case when listed_usd != 0 then listed_text || ' + ' end, 'a month at ')
                || {{ unit_price('(quantity * unit_monthly_usd)') }} || ' + installation of '
                || {{ unit_price('installed_usd') }}
        when 'late_cancellation'
            then cancellation_text || ', ' || {{ counted('business_days', 'business day') }} || ' after the order'
        when 'cost_up_to_contract'
            then
                'costs of ' || {{ unit_price('cost') }} || ', at most ' || {{ counted('contract_months', 'month') }}
                || ' and installation, ' || {{ unit_price('contract_usd') }}
        when 'share_of_installation'
            then {{ plain_number('item_percent') }} || '% of installation at ' || {{ unit_price('installed_usd') }}
        when 'expedite'
            then
                'one-time charges of ' || {{ unit_price('order_usd') }} || ' ÷ ' || item_days || ' days × '
                || days_gained || ' gained, at most ' || {{ plain_number('item_percent') }} || '%'
        else listed_text
    end as price_text,
    item_section as section,
    input_file,
    input_row
from worded
