with charges as (
    select
        *,
        case
            when price is not null then case when item_formula = 'credit' then -abs(price) else price end
            when coalesce(item_formula, '') != 'order_change' then item_one_time
            -- XO 6.9.1. Where the two windows overlap, the lower price holds.
            when charged_on - ordered_on <= item_days then item_early_price
            when due_on - charged_on <= item_days then item_late_price
            else item_one_time
        end as first_price,
        case when price is null and item_formula is null then item_additional else first_price end as next_price,
        {{ first_and_additional('quantity', 'least(quantity, 1)', 'first_price', 'next_price') }} as listed_usd,
        case when price is null and item_formula != 'credit' then item_formula end as formula
    from {{ ref('int_charges_listed') }}
),

-- An order's one-time charges: the installation, and the plain charges for the service up to its due date.
orders as (
    select
        charges.input_row,
        charges.jurisdiction,
        case when count(others.listed_usd) = count(others.input_row) then coalesce(sum(others.listed_usd), 0) end
            as others_usd
    from charges
    left join charges as others
        on
            charges.service_row = others.service_row
            and charges.jurisdiction = others.jurisdiction
            and charges.due_on >= others.charged_on
            and others.item_formula is null
    group by charges.input_row, charges.jurisdiction
),

terms as (
    select
        charges.*,
        cast(coalesce(charges.order_charges, charges.installation_usd + orders.others_usd) as decimal(28, 7))
            as order_usd,
        cast(coalesce(charges.order_charges, charges.installation_usd) as decimal(28, 7)) as installed_usd,
        greatest(charges.item_days - (charges.due_on - charges.ordered_on), 0) as days_gained,
        {{ business_days('charges.ordered_on', 'charges.charged_on') }} as weekdays,
        weekdays - least(coalesce(charges.holidays, 0), weekdays) as business_days,
        cast(charges.unit_monthly_usd as decimal(28, 9)) * charges.quantity * charges.contract_months + installed_usd
            as contract_usd,
        case
            when charges.formula in ('order_change', 'expedite', 'late_cancellation') and charges.ordered_on is null
                then 'ordered_on'
            when charges.formula in ('order_change', 'expedite') and charges.due_on is null then 'due_on'
            when charges.formula = 'cost_up_to_contract' and charges.cost is null then 'cost'
            when charges.service_id is not null then null
            when
                charges.formula in ('plus_month', 'plus_month_and_installation', 'cost_up_to_contract')
                and charges.monthly_charge is null
                then 'monthly_charge'
            when charges.formula = 'late_cancellation' and business_days <= charges.item_days then null
            when charges.formula not in ('order_change', 'plus_month') and charges.order_charges is null
                then 'order_charges'
        end as lacks
    from charges
    inner join orders on charges.input_row = orders.input_row and charges.jurisdiction = orders.jurisdiction
    where charges.share_pct > 0 and charges.quantity > 0
)

select
    *,
    cast(case formula
        when 'plus_month' then listed_usd + quantity * unit_monthly_usd
        when 'plus_month_and_installation' then listed_usd + quantity * unit_monthly_usd + installed_usd
        when 'late_cancellation' then case when business_days <= item_days then 0 else first_price + order_usd end
        -- XO 2.5.6.2, Xchange 2.4.2.2. `least` would pass over a limit that is not known.
        when 'cost_up_to_contract' then case when contract_usd is not null then least(cost, contract_usd) end
        when 'share_of_installation' then installed_usd * item_percent * 0.01
        when 'expedite' then {{ divide(
            'order_usd * least(days_gained * 100, item_percent * item_days)', 'item_days * 100', places=9, scale=9
        ) }}
        else listed_usd
    end as decimal(28, 9)) as whole_usd
from terms
