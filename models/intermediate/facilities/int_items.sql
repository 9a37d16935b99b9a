with items as (
    select
        tariffs.tariff_id,
        offers.* exclude (offers.tariff_id),
        offers.tariff_id is null as is_general
    from {{ ref('stg_items') }} as offers
    inner join {{ ref('stg_tariffs') }} as tariffs on coalesce(offers.tariff_id, tariffs.tariff_id) = tariffs.tariff_id
),

-- A workspace row with no date replaces the shipped one, so it ranks as of the same date.
dated as (
    select
        *,
        coalesce(
            effective_from,
            max(effective_from) filter (where origin = 'shipped') over (partition by tariff_id, item)
        ) as ranks_from
    from items
)

select
    tariff_id,
    item,
    coalesce(description, first_value(description ignore nulls) over same_item, item) as description,
    coalesce(category, first_value(category ignore nulls) over same_item, 'switched') as category,
    jurisdiction,
    account_id,
    monthly,
    per_mile,
    terminations,
    one_time,
    additional,
    icb,
    formula,
    days,
    percent,
    early_price,
    late_price,
    up_to_quantity,
    is_ceiling,
    apportioned,
    taxable,
    effective_from,
    effective_to,
    section,
    -- As for usage rates: a contract, then the later date, then the workspace's row, then the narrower one.
    row_number() over (
        partition by tariff_id, item
        order by
            account_id asc nulls last,
            ranks_from desc nulls last,
            origin = 'workspace' desc,
            is_general asc,
            up_to_quantity asc nulls last,
            input_row asc
    ) as precedence,
    input_file,
    input_row
from dated
window
    same_item as (
        partition by tariff_id, item
        order by origin, account_id nulls first, input_row rows between unbounded preceding and unbounded following
    )
