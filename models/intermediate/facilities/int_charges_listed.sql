with charges as (
    select
        charges.*,
        accounts.tariff_id,
        charges.charged_on as priced_on,
        {{ period_of('charges.charged_on') }} as period
    from {{ ref('stg_charges') }} as charges
    inner join {{ ref('int_accounts') }} as accounts on charges.account_id = accounts.account_id
),

months as (
    select * exclude (piu_pct) from {{ ref('int_service_months') }}
),

items as (
    select * from {{ ref('int_items') }}
),

-- The service as it stood on the day of the charge, or else as it was first ordered.
services as (
    select
        charges.input_row,
        months.input_row as service_row,
        months.service_period,
        months.quantity
    from charges
    inner join months on charges.service_id = months.service_id and charges.account_id = months.account_id
    qualify
        row_number() over (
            partition by charges.input_row
            order by months.priced_on > charges.charged_on, abs(months.priced_on - charges.charged_on), months.input_row
        ) = 1
),

formula_items as (
    select distinct
        tariff_id,
        item
    from items
    where formula != 'credit'
),

counted as (
    select
        charges.* exclude (charges.quantity),
        services.service_row,
        services.service_period as service_month,
        coalesce(
            charges.quantity,
            case when formula_items.item is not null and charges.price is null then services.quantity end,
            1
        ) as quantity
    from charges
    left join services on charges.input_row = services.input_row
    left join formula_items on charges.tariff_id = formula_items.tariff_id and charges.item = formula_items.item
),

listed as (
    {{ catalogue_entries('counted', 'items') }}
)

select
    listed.* exclude (listed.ordered_on, listed.due_on),
    rules.share_section,
    coalesce(listed.ordered_on, months.ordered_on) as ordered_on,
    coalesce(
        listed.due_on,
        case when coalesce(listed.charged_on <= months.postponed_on, true) then months.postponed_from end,
        months.started_on
    ) as due_on,
    greatest(months.term_months, rules.minimum_months) as contract_months,
    coalesce(listed.monthly_charge, months.rate) as unit_monthly_usd,
    months.hold_reason as service_hold_reason,
    -- An expedite's quantity is trunks, and one circuit may carry many.
    case when listed.item_formula = 'expedite' then months.quantity else listed.quantity end as installed_units,
    {{ first_and_additional(
        'installed_units', 'least(installed_units, 1)', 'months.first_price', 'months.additional_price'
    ) }} * months.installed_ends as installation_usd,
    case when coalesce(listed.item_apportioned, true) then
            coalesce(listed.piu, months.piu, pius.facility_piu, case when rules.uses_usage_piu then pius.usage_piu end)
    end as piu_pct,
    case
        when piu_pct is null then 'none'
        when coalesce(listed.piu, months.piu) is not null then 'own'
        when pius.facility_piu is not null then 'piu_facility'
        else 'piu'
    end as piu_source,
    {{ jurisdiction_share('listed.jurisdiction', 'piu_pct', 'rules.federal_above_pct') }} as share_pct
from listed
left join months
    on
        listed.service_row = months.input_row
        and listed.service_month = months.service_period
        and listed.jurisdiction = months.jurisdiction
inner join {{ ref('int_facility_rules') }} as rules
    on listed.tariff_id = rules.tariff_id and coalesce(months.category, listed.item_category) = rules.category
left join {{ ref('int_facility_pius') }} as pius on listed.account_id = pius.account_id and listed.period = pius.period
