with wanted as (
    select distinct comparison_id
    from {{ ref('int_variance_causes') }}
    where cause = 'rate' or element is not null and cause = 'volume'
),

tariff as (
    select
        *,
        list_transform(tariff_rates, lambda each: {{ unit_price('each') }}) as printed_rates,
        upper(left(element, 1)) || replace(substr(element, 2), '_', ' ') as title,
        case when is_contract then 'the contract' else 'the tariff' end
        || coalesce(', section ' || section || ',', '') as authority
    from {{ ref('int_compared_elements') }}
    where comparison_id in (select wanted.comparison_id from wanted)
),

our_minutes as (
    select
        lines.comparison_id,
        lines.jurisdiction,
        rates.element,
        rates.rate,
        sum(lines.quantity) as quantity,
        min(rates.effective_from) as effective_from,
        max(rates.effective_from) > max(lines.usage_from) as is_new
    from {{ ref('int_lines_to_compare') }} as lines
    semi join wanted on lines.comparison_id = wanted.comparison_id
    inner join {{ ref('int_rate_elements') }} as rates
        on
            lines.rate_key = rates.rate_key
            and lines.unit = rates.billed_unit
            and lines.jurisdiction = rates.jurisdiction
    group by all
),

several_rates as (
    select
        comparison_id,
        jurisdiction,
        element,
        string_agg(
            {{ unit_price('rate') }} || case when is_new then ' from ' || {{ day_name('effective_from') }} else '' end,
            ' and '
            order by effective_from, rate
        ) as printed_rates,
        string_agg(
            {{ with_commas('quantity') }} || ' × ' || {{ unit_price('rate') }}, ' + ' order by effective_from, rate
        ) as terms
    from our_minutes
    group by all
    having count(*) > 1
),

lines as (
    select
        lines.*,
        coalesce(lines.rate, {{ average_rate('lines.amount', 'lines.quantity') }}) as printed_rate,
        coalesce(list_contains(tariff.tariff_rates, lines.rate), false) as has_tariff_rate,
        lines.miles is not null and lines.miles != tariff.miles
        and lines.miles_charged != tariff.miles * tariff.billing_pct * 0.01 as has_other_miles
    from {{ ref('int_billed_quantities') }} as lines
    semi join wanted on lines.comparison_id = wanted.comparison_id
    left join tariff
        on
            lines.comparison_id = tariff.comparison_id
            and lines.jurisdiction = tariff.jurisdiction
            and lines.element = tariff.element
    where lines.is_usage
),

-- The line at fault is the largest that was not reversed and differs from the tariff.
net_prices as (
    select
        *,
        sum(quantity) over (partition by comparison_id, jurisdiction, element, rate, miles) as net_quantity,
        coalesce(sum(amount) filter (where is_price_only) over one_element, 0) as price_corrections_usd,
        sum(quantity) over one_element as element_quantity,
        bool_or(has_tariff_rate) over one_element as has_line_at_tariff_rate
    from lines
    window one_element as (partition by comparison_id, jurisdiction, element)
),

at_fault as (
    select * from net_prices
    qualify
        row_number() over (
            partition by comparison_id, jurisdiction, element
            order by
                is_price_only asc, is_correction asc, net_quantity = 0 asc,
                has_tariff_rate and not coalesce(has_other_miles, false) asc, net_quantity desc, is_later asc,
                input_file asc, input_row asc
        ) = 1
),

elements as (
    select
        gaps.comparison_id,
        gaps.cause,
        gaps.element,
        gaps.jurisdiction,
        {{ round2('gaps.extended') }} - {{ round2('gaps.extended - gaps.blended_gap_usd') }} as printed_gap_usd,
        tariff.section,
        line.input_file,
        line.input_row,
        coalesce(line.element_name, tariff.title, gaps.element) as printed_name,
        coalesce(line.miles, round({{ average_rate('line.element_quantity', 'gaps.due_quantity') }}, 1))
            as billed_miles,
        coalesce(
            tariff.is_per_mile and (line.miles is not null or line.miles_charged = 1)
            and billed_miles not in (tariff.miles, tariff.miles * tariff.billing_pct * 0.01),
            false
        ) as has_wrong_miles,
        ' was billed at ' || {{ unit_price('line.printed_rate') }} || case
            when line.price_corrections_usd = 0 then ''
            else ', then corrected by ' || {{ dollars('line.price_corrections_usd') }}
        end as billed_at,
        '; ' || tariff.authority || ' says '
        || coalesce(several_rates.printed_rates, array_to_string(tariff.printed_rates, ' or ')) as tariff_says,
        ' was billed for ' || {{ plain_number('billed_miles') }} || ' miles, not ' || {{ plain_number('tariff.miles') }}
            as wrong_miles,
        -- The miles are the same in every jurisdiction.
        case when has_wrong_miles and line.has_tariff_rate then '' else gaps.jurisdiction || ' ' end
        || printed_name || case
            when gaps.standing = 'missing' and line.rate is not null
                then ' was reversed and not billed again' || tariff_says
            when gaps.standing = 'missing' then ' is not on the bill' || tariff_says
            when gaps.standing = 'extra' then billed_at || '; the tariff has no such charge for this traffic'
            when gaps.cause = 'volume'
                then ' has a quantity of ' || {{ with_commas('gaps.minutes') }} || ', and the other elements have '
                    || {{ with_commas('gaps.due_quantity') }}
            when has_wrong_miles and line.has_tariff_rate then wrong_miles
            when has_wrong_miles then wrong_miles || ', and' || billed_at || tariff_says
            when line.has_tariff_rate and tariff.billing_pct != 100 and line.miles = tariff.miles
                then ' was billed for the whole route, not for its share of '
                    || {{ plain_number('tariff.billing_pct') }} || '%'
            when line.has_tariff_rate and tariff.blended_rate is not null
                then billed_at || ' on ' || {{ with_commas('line.net_quantity') }} || ' minutes' || tariff_says
            when not line.has_tariff_rate and line.has_line_at_tariff_rate and gaps.gap_usd > 0
                then ' has a further line at ' || {{ unit_price('line.printed_rate') }} || tariff_says
            when line.has_tariff_rate then ' does not come to its quantity × rate' || tariff_says
            else billed_at || tariff_says
        end as reason,
        concat(
            gaps.jurisdiction, ': ', {{ dollars('gaps.extended') }}, ' billed − ',
            case
                when gaps.standing = 'extra' then '$0.00'
                when tariff.blended_rate is not null and not tariff.is_per_mile
                    then '(' || several_rates.terms || ')'
                when tariff.lowest_rate != tariff.highest_rate
                    then {{ dollars('gaps.extended - gaps.blended_gap_usd') }}
                else concat(
                        {{ with_commas('gaps.due_quantity') }}, ' × ', tariff.printed_rates[1],
                        ' × ' || {{ plain_number('tariff.miles') }} || ' miles',
                        case
                            when tariff.is_per_mile and tariff.billing_pct != 100
                                then ' × ' || {{ plain_number('tariff.billing_pct') }} || '%'
                        end
                    )
            end,
            ' due = ', {{ dollars('printed_gap_usd') }}
        ) as calculation
    from {{ ref('int_element_gaps') }} as gaps
    semi join wanted on gaps.comparison_id = wanted.comparison_id
    left join at_fault as line
        on
            gaps.comparison_id = line.comparison_id
            and gaps.jurisdiction = line.jurisdiction
            and gaps.element = line.element
    left join tariff
        on
            gaps.comparison_id = tariff.comparison_id
            and gaps.jurisdiction = tariff.jurisdiction
            and gaps.element = tariff.element
    left join several_rates
        on
            gaps.comparison_id = several_rates.comparison_id
            and gaps.jurisdiction = several_rates.jurisdiction
            and gaps.element = several_rates.element
    where gaps.element is not null and abs(gaps.blended_gap_usd) >= 0.005
),

-- Where no element is at fault alone, both sides' rates are listed as they are printed.
billed_lists as (
    select
        comparison_id,
        jurisdiction,
        string_agg(printed, ' and ' order by place) as printed,
        arg_max(place, (not has_tariff_rate, amount)) as place
    from (
        select
            comparison_id,
            jurisdiction,
            element,
            concat(any_value(element_name) || ' ', {{ unit_price('printed_rate') }}) as printed,
            bool_and(has_tariff_rate) as has_tariff_rate,
            sum(amount) as amount,
            min((input_file, input_row)) as place
        from lines
        group by comparison_id, jurisdiction, element, printed_rate
        having sum(quantity) != 0 or sum(amount) != 0
    ) as prices
    group by all
),

tariff_lists as (
    select
        comparison_id,
        jurisdiction,
        string_agg(distinct section, ', ' order by section) as section,
        bool_and(is_contract) as is_contract,
        string_agg(
            concat(
                case when element != 'composite' then title || ' ' end,
                array_to_string(printed_rates, ' or '),
                ' × ' || {{ plain_number('miles') }} || ' miles'
            ),
            ' + '
            order by highest_rate desc, element asc
        ) filter (where highest_rate != 0) as printed
    from tariff
    group by all
)

select
    comparison_id,
    cause,
    element,
    cast(null as varchar) as jurisdiction,
    {% for column in ['printed_name', 'reason', 'input_file', 'input_row'] %}
        first({{ column }} order by abs(printed_gap_usd) desc, elements.jurisdiction asc) as {{ column }},
    {% endfor %}
    string_agg(distinct section, ', ' order by section) as section,
    string_agg(calculation, '; ' order by elements.jurisdiction) as calculation,
    sum(printed_gap_usd) as calculated_usd
from elements
group by comparison_id, cause, element
union all by name
select
    comparison_id,
    jurisdiction,
    'rate' as cause,
    concat(
        jurisdiction, ' usage was billed at ', billed_lists.printed, '; ',
        case when tariff_lists.is_contract then 'the contract' else 'the tariff' end,
        ', section ' || tariff_lists.section || ',', ' says ', coalesce(tariff_lists.printed, '$0.00')
    ) as reason,
    billed_lists.place[1] as input_file,
    billed_lists.place[2] as input_row,
    tariff_lists.section
from billed_lists
inner join tariff_lists using (comparison_id, jurisdiction)
