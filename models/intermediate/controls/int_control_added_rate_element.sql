with elements as (
    select
        *,
        {{ element_rate('unit', 'rate', 'coalesce(miles, 0)', '100') }} as flat_rate
    from {{ ref('int_rate_elements') }}
    where not is_interstate_rate
),

composites as (
    select
        rate_key,
        billed_unit,
        jurisdiction,
        sum(flat_rate) as flat_rate,
        sum(rate) filter (where unit = 'minute_mile' and miles is null) as rate_per_mile,
        string_agg(
            concat(
                element, ' ', {{ plain_number('rate') }},
                case when unit = 'minute_mile' then ' × ' || coalesce({{ plain_number('miles') }}, 'miles') end
            ),
            ' + ' order by is_shipped_element desc, element asc
        ) as terms
    from elements
    group by rate_key, billed_unit, jurisdiction
    having bool_or(is_shipped_element) and not bool_and(is_shipped_element)
),

-- What each added row earns, also where another jurisdiction borrows it.
earned as (
    select
        used.rate_key,
        used.input_file,
        used.input_row,
        sum({{ price('charges.quantity', 'used.added_rate') }}) as amount_usd
    from {{ ref('int_usage_charges') }} as charges
    inner join {{ ref('int_pvu_split') }} as parts on charges.part_id = parts.part_id
    inner join {{ ref('int_office_rate_elements') }} as used
        on
            parts.rate_key = used.rate_key
            and charges.end_office = used.end_office
            and charges.unit = used.unit
            and charges.jurisdiction = used.jurisdiction
    where charges.rate is not null and used.input_row is not null
    group by all
),

additions as (
    select
        elements.*,
        composites.terms,
        composites.flat_rate as composite_rate,
        composites.rate_per_mile,
        rate_keys.tariff_id,
        rate_keys.direction,
        rate_keys.route,
        case when elements.is_contract then rate_keys.contract_id end as account_id,
        earned.amount_usd
    from elements
    inner join composites
        on
            elements.rate_key = composites.rate_key
            and elements.billed_unit = composites.billed_unit
            and elements.jurisdiction = composites.jurisdiction
    inner join {{ ref('int_rate_keys') }} as rate_keys on elements.rate_key = rate_keys.rate_key
    left join earned
        on
            elements.rate_key = earned.rate_key
            and elements.input_file = earned.input_file
            and elements.input_row = earned.input_row
    where not elements.is_shipped_element
),

-- An element is one finding, shown by the composite in which it earns most.
examples as (
    select
        *,
        sum(amount_usd) over one_element as total_usd
    from additions
    window one_element as (partition by tariff_id, account_id, billed_unit, jurisdiction, element)
    qualify row_number() over (one_element order by amount_usd desc nulls last, rate_key asc) = 1
)

select
    'added_rate_element' as rule,
    {{ finding_key(['tariff_id', 'account_id', 'billed_unit', 'jurisdiction', 'element']) }} as finding_key,
    'medium' as severity,
    account_id,
    total_usd as amount_usd,
    concat(
        'Element ', element, ' (', input_file, ' row ', input_row, ') adds to the shipped ', jurisdiction, ' ',
        billed_unit, ' rate of ', tariff_id, ' and replaces none of its elements. For ', direction, ' ', route,
        ' usage the sum is ', terms, ' = ', {{ plain_number('composite_rate') }},
        ' plus ' || {{ plain_number('rate_per_mile') }} || ' a mile',
        '. To replace an element, give the row that element''s name. If the sum is right, accept this finding.'
    ) as message
from examples
