with lines as (
    select
        *,
        cast(abs(rate) * miles_charged as decimal(24, 14)) as price,
        is_later or is_correction as is_corrective
    from {{ ref('int_lines_to_compare') }}
    where is_billed and not is_offset
),

tariff as not materialized (
    select * from {{ ref('int_compared_elements') }}
),

corrections as (
    select
        comparison_id,
        jurisdiction,
        element,
        price,
        sum(quantity) as quantity,
        sum(amount) < 0 as is_credit
    from lines
    where is_usage and is_corrective and bill_source = 'billed' and rate >= 0
    group by all
),

originals as (
    select
        comparison_id,
        jurisdiction,
        lines.element,
        list(distinct lines.price) as prices,
        max(lines.price) as price,
        sum(lines.quantity) as quantity
    from lines
    semi join corrections using (comparison_id, jurisdiction)
    where not lines.is_corrective
    group by all
),

-- A correction need not name its elements as the bill did.
whole_originals as (
    select
        comparison_id,
        jurisdiction,
        list_append(flatten(list(prices)), cast(sum(price) as decimal(24, 14))) as prices,
        cast(sum(price) as decimal(24, 14)) as price,
        max(quantity) as quantity,
        bool_and(element is null) as is_composite
    from originals
    group by all
),

tariff_composites as (
    select
        comparison_id,
        jurisdiction,
        any_value(tariff.composites) as composites
    from tariff
    semi join corrections using (comparison_id, jurisdiction)
    group by all
),

beside_originals as (
    select
        corrections.*,
        corrections.element is null or wholes.is_composite as is_whole,
        case when is_whole then wholes.prices else originals.prices end as first_prices,
        case when is_whole then wholes.price else originals.price end as first_price,
        case when is_whole then wholes.quantity else originals.quantity end as first_quantity,
        coalesce(tariff_composites.composites, []) as composites,
        coalesce(tariff.added_rates, []) as added_rates
    from corrections
    inner join whole_originals as wholes using (comparison_id, jurisdiction)
    left join tariff_composites using (comparison_id, jurisdiction)
    left join originals using (comparison_id, jurisdiction, element)
    left join tariff using (comparison_id, jurisdiction, element)
),

-- The same minutes at the difference in rate: the two prices add up to the tariff's, or the price is one that
-- neither the bill nor the tariff has and the first line was not reversed.
price_differences as (
    select
        comparison_id,
        jurisdiction,
        element,
        price
    from beside_originals
    where first_price is not null and quantity != 0
    qualify
        abs(quantity) = first_quantity and first_price + sign(quantity) * price != 0 and list_contains(
            case when is_whole then composites else added_rates end, first_price + sign(quantity) * price
        )
        or not list_contains(list_concat(first_prices, added_rates, case when is_whole then composites end), price)
        and price < case when is_credit then first_price else list_max(composites) end
        and coalesce(
            -sum(quantity) filter (where is_credit and list_contains(first_prices, price))
                over (partition by comparison_id, jurisdiction, element),
            0
        ) < first_quantity
)

select
    lines.comparison_id,
    {% for column in [
        'bill_source', 'is_usage', 'jurisdiction', 'element', 'element_name', 'item', 'stated_detail', 'is_per_mile',
        'rate', 'miles', 'miles_charged', 'amount', 'extended', 'miscalculated', 'piu', 'pvu', 'is_correction',
        'is_later', 'invoice_number', 'bill_date', 'input_file', 'input_row',
    ] %}
        lines.{{ column }},
    {% endfor %}
    lines.is_usage and coalesce(lines.rate < 0 or lines.is_corrective and differences.price is not null, false)
        as is_price_only,
    case when is_price_only then 0 else lines.quantity end as quantity
from lines
left join price_differences as differences
    on
        lines.comparison_id = differences.comparison_id
        and lines.jurisdiction = differences.jurisdiction
        and lines.element is not distinct from differences.element
        and lines.price = differences.price
