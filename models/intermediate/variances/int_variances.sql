with balances as (
    select * from {{ ref('int_variance_balances') }}
    where amount_usd != 0
),

comparisons as (
    select
        *,
        {{ is_counted('compared') }} as is_counted
    from {{ ref('int_compared_groups') }} as compared
),

jurisdictions as (
    select * from {{ ref('int_jurisdictions_compared') }}
    where
        (priced_quantity != 0 or billed_quantity != 0)
        and comparison_id in (
            select balances.evidence_id from balances
            where balances.cause != 'unverified'
        )
),

sections as (
    select
        comparison_id,
        string_agg(distinct section, ', ' order by section) as section
    from (
        select
            comparison_id,
            elements.section
        from {{ ref('int_compared_elements') }} as elements
        semi join jurisdictions using (comparison_id, jurisdiction)
        union all
        select
            comparison_id,
            section
        from {{ ref('int_lines_to_compare') }}
        where section is not null
    ) as cited
    group by comparison_id
),

ended_services as (
    select
        lower(service_id) as service_key,
        max(ended_on) as ended_on
    from {{ ref('stg_services') }}
    group by service_key
    having count(ended_on) = count(*)
),

lines_at_fault as (
    select
        comparison_id,
        cause,
        arg_max(lines, (weight, input_file, input_row)) as line
    from (
        {% for cause, model, weight in [
            ('arithmetic', 'int_billed_quantities', 'miscalculated'), ('duplicate', 'int_duplicate_bill_lines', 'amount')
        ] %}
            select
                comparison_id,
                '{{ cause }}' as cause,
                abs({{ weight }}) as weight,
                {{ 'element_name, quantity, rate, miles_charged, extended, amount, input_file, input_row' }}
            from {{ ref(model) }}
            where {{ weight }} != 0
            {{ 'union all' if not loop.last }}
        {% endfor %}
    ) as lines
    group by comparison_id, cause
),

feed_gaps as (
    select
        comparisons.comparison_id,
        case
            when count(*) <= max(days.usage_date) - min(days.usage_date) then count(*) || ' days in ' else ''
        end || {{ day_range('min(days.usage_date)', 'max(days.usage_date)') }} as days
    from comparisons
    semi join balances
        on comparisons.comparison_id = balances.comparison_id and balances.cause = 'volume' and balances.amount_usd > 0
    inner join {{ ref('int_feed_days') }} as days
        on
            comparisons.end_office = days.end_office
            and days.usage_date between comparisons.usage_from and comparisons.usage_thru
    where days.is_missing
    group by comparisons.comparison_id
),

shifted as (
    select
        comparison_id,
        string_agg(
            jurisdiction || ' ' || {{ with_commas('billed_quantity') }} || ' billed and '
            || {{ with_commas('priced_quantity') }} || ' due, at ' || {{ unit_price('round(judging_rate, 8)') }},
            '; '
            order by jurisdiction
        ) as shifts
    from jurisdictions
    group by comparison_id
    having sum(priced_quantity) > 0
),

net_errors as (
    select
        comparisons.comparison_id,
        hash(
            comparisons.account_id, comparisons.end_office, comparisons.direction, comparisons.unit,
            comparisons.traffic, comparisons.route
        ) as charge,
        comparisons.usage_from,
        comparisons.usage_thru,
        comparisons.total_tolerance_usd,
        balances.cause,
        sum(balances.amount_usd) as amount_usd
    from balances
    inner join comparisons on balances.comparison_id = comparisons.comparison_id
    where balances.cause in ('volume', 'rate') and comparisons.is_usage and comparisons.bill_source = 'billed'
    group by all
),

-- A bill may correct the one before it without saying so.
opposites as (
    select
        errors.comparison_id,
        errors.cause,
        min({{ day_range('other.usage_from', 'other.usage_thru') }}) as other_days
    from net_errors as errors
    inner join net_errors as other on errors.charge = other.charge and errors.cause = other.cause
    where
        (errors.usage_from = other.usage_thru + 1 or other.usage_from = errors.usage_thru + 1)
        and abs(errors.amount_usd + other.amount_usd)
        <= least(errors.total_tolerance_usd + other.total_tolerance_usd, abs(errors.amount_usd) * 0.1)
    group by all
),

with_evidence as (
    select
        comparisons.* exclude (
            comparisons.element, comparisons.bill_date, comparisons.input_file, comparisons.input_row
        ),
        balances.cause,
        balances.element,
        balances.amount_usd,
        balances.found_usd,
        balances.effect,
        balances.act_by,
        balances.invoice_number,
        balances.is_known_account,
        balances.billed_on as bill_date,
        implied.* exclude (implied.comparison_id),
        rates.reason as rate_reason,
        rates.calculation as rate_calculation,
        case
            when abs(balances.found_usd - abs(rates.calculated_usd)) < abs(balances.amount_usd - rates.calculated_usd)
                then sign(balances.amount_usd) * balances.found_usd
            else balances.amount_usd
        end - rates.calculated_usd as rounding_usd,
        coalesce(rates.section, sections.section) as section,
        faults.line as wrong_line,
        case when balances.element is not null then coalesce(rates.printed_name, faults.line.element_name) end
            as element_name,
        coalesce(rates.input_file, faults.line.input_file, comparisons.input_file) as input_file,
        coalesce(rates.input_row, faults.line.input_row, comparisons.input_row) as input_row,
        {{ day_range('missing.first_day', 'missing.last_day') }} as unbilled_days,
        feed_gaps.days as unrecorded_days,
        case when balances.amount_usd > 0 then {{ day_range('cycles.stated_from', 'cycles.usage_from - 1') }} end
            as repeated_days,
        opposites.other_days as opposite_days,
        shifted.shifts,
        ended_services.ended_on
    from balances
    inner join comparisons on balances.comparison_id = comparisons.comparison_id
    left join {{ ref('int_implied_factors') }} as implied on balances.evidence_id = implied.comparison_id
    left join {{ ref('int_rate_evidence') }} as rates
        on
            balances.evidence_id = rates.comparison_id
            and balances.cause = rates.cause
            and coalesce(balances.element, '') = coalesce(rates.element, '')
            and coalesce(implied.rate_jurisdiction = rates.jurisdiction, true)
    left join ended_services on lower(comparisons.service_id) = ended_services.service_key
    left join sections on balances.evidence_id = sections.comparison_id
    left join lines_at_fault as faults on balances.evidence_id = faults.comparison_id and balances.cause = faults.cause
    left join {{ ref('int_missing_usage_days') }} as missing on balances.evidence_id = missing.comparison_id
    left join feed_gaps on balances.comparison_id = feed_gaps.comparison_id
    left join shifted on balances.evidence_id = shifted.comparison_id
    left join opposites on balances.comparison_id = opposites.comparison_id and balances.cause = opposites.cause
    left join {{ ref('int_bill_cycles') }} as cycles
        on
            comparisons.account_id = cycles.account_id
            and comparisons.usage_from = cycles.usage_from
            and cycles.stated_from < cycles.usage_from
),

explained as (
    select
        *,
        case
            when is_offset then concat('The lump sum on ', invoice_numbers, ' for ' || end_office)
            when unit is null then concat_ws(' ', item, 'service ' || service_id)
            else concat_ws(
                    ' ', end_office, direction, case when unit = 'minute' then replace(traffic, '_', '-') end, route,
                    {{ query_name('unit') }}
                )
        end as place,
        case when unit = 'minute' then ' minutes' else ' queries' end as units,
        {{ day_range('usage_from', 'usage_thru') }} as usage_days,
        {{ with_commas('wrong_line.quantity') }} || ' × ' || {{ unit_price('wrong_line.rate') }}
        || coalesce(' × ' || {{ plain_number('nullif(wrong_line.miles_charged, 1)') }} || ' miles', '')
        || ' is ' || {{ dollars('wrong_line.extended') }} || ', not ' || {{ dollars('wrong_line.amount') }} as product,
        {{ dollars('billed_usd - duplicate_usd') }} as billed_text,
        {{ with_commas('billed_quantity') }} as their_quantity,
        {{ with_commas('expected_quantity') }} as our_quantity,
        concat(
            '. The shortfall matches the calls of ' || unbilled_days,
            '. Our call records lack ' || unrecorded_days || ', which may explain it',
            '. Its dates include ' || repeated_days || ', which the bill before also covers'
        ) as days_at_fault,
        case
            when cause = 'duplicate'
                then coalesce(element_name, 'a line') || ' is billed more than once (' || invoice_numbers || ')'
            when cause = 'arithmetic' then concat('an amount is not its quantity × rate', ': ' || product)
            when cause = 'unverified' and not is_covered then 'it corrects a bill that is not in billed/'
            when cause = 'unverified' and is_offset then 'it may correct charges that cannot be judged'
            when cause = 'unverified' and not has_calls
                then 'no call is loaded for ' || usage_days || ', so its' || units || ' cannot be judged'
            when cause = 'unverified' and is_beyond_calls
                then 'the calls loaded cover only a part of ' || usage_days || ', so the rest cannot be judged'
            when cause = 'unverified' then 'the charges behind it are held, so it cannot be judged'
            when cause = 'not_billed' and billed_usd != 0 then 'a line that we expect is not on the bill'
            when cause = 'not_billed' and is_usage and not has_bill and usage_from != period
                then 'no bill covers ' || usage_days
            when cause = 'not_billed' then 'it is not on the bill'
            when cause = 'no_usage' and not is_known_account then 'the account is not in inputs/accounts'
            when is_offset and abs(amount_usd) < abs(billed_usd) then 'it is more than the errors that it corrects'
            when is_offset then 'it gives no detail, and matches no error'
            when cause = 'no_usage' and ended_on <= usage_thru
                then 'it is billed, but the service ended on ' || {{ day_name('ended_on') }}
            when cause = 'no_usage' and unit is null then 'it is billed, but nothing is due for it in this period'
            when cause = 'no_usage' then 'it is billed, but has no calls behind it'
            when unit is null
                then 'the bill' || case when latest_invoice is null then ' has ' else ' and its corrections have ' end
                    || billed_text || ' where we have ' || {{ dollars('expected_usd') }}
            when rate_reason is not null then rate_reason
            when cause = 'volume'
                then 'the bill has ' || their_quantity || units || ' where we have ' || our_quantity || days_at_fault
            when cause = 'jurisdiction' and billed_interstate_pct = expected_interstate_pct
                then 'the bill has another local share than ours'
            when cause = 'jurisdiction' and implied_piu_pct between 0 and 100 and expected_piu_pct is not null
                then 'the bill implies a PIU of ' || {{ plain_number('implied_piu_pct') }}
                    || '% where we have ' || {{ plain_number('expected_piu_pct') }} || '%'
            when cause = 'jurisdiction'
                then 'the bill is ' || {{ plain_number('billed_interstate_pct') }}
                    || '% interstate where we have ' || {{ plain_number('expected_interstate_pct') }} || '%'
            when cause = 'voip'
                then 'the bill implies a PVU of ' || {{ plain_number('implied_pvu_pct') }}
                    || '% where we have ' || {{ plain_number('expected_pvu_pct') }} || '%'
        end as reason,
        case
            when is_offset or cause = 'unverified' then null
            when rate_calculation is not null and rounding_usd != 0
                then rate_calculation || '; rounding of the minutes and lines: ' || {{ dollars('rounding_usd') }}
            when rate_calculation is not null then rate_calculation
            when cause = 'duplicate' then 'The surplus lines come to ' || {{ dollars('duplicate_usd') }}
            when cause = 'volume' and is_usage
                then their_quantity || units || ' billed − ' || our_quantity || ' recorded, at the tariff''s rates'
                    || coalesce(': ' || shifts, '')
            when cause = 'voip'
                then their_quantity || units || ' at the tariff''s rates, with a PVU of '
                    || {{ plain_number('implied_pvu_pct') }} || '% in place of '
                    || {{ plain_number('expected_pvu_pct') }} || '%' || coalesce(': ' || shifts, '')
            when cause = 'jurisdiction'
                then their_quantity || units || ' at the tariff''s rates, '
                    || {{ plain_number('billed_interstate_pct') }} || '% interstate in place of '
                    || {{ plain_number('coalesce(expected_interstate_pct, expected_piu_pct)') }} || '%'
                    || coalesce(': ' || shifts, '')
            when cause = 'rate' and is_usage and implied_rate is not null and expected_rate is not null
                then rate_jurisdiction || ' quantity × (' || {{ unit_price('implied_rate') }} || ' billed − '
                    || {{ unit_price('expected_rate') }} || ' due)'
            when cause = 'arithmetic' then product
            else billed_text || ' billed − ' || {{ dollars('expected_usd') }} || ' due'
        end as workings
    from with_evidence
)

select
    explained.account_id,
    explained.period,
    {% for column in [
        'end_office', 'direction', 'traffic', 'route', 'unit', 'item', 'service_id', 'cause', 'amount_usd', 'effect',
        'act_by',
    ] %}
        explained.{{ column }},
    {% endfor %}
    coalesce(explained.act_by < settings.as_of, false) as is_out_of_time,
    concat(
        explained.place, ': ', coalesce(explained.reason, 'the bill differs in ' || explained.cause),
        case
            when explained.element is not null or explained.cause in ('rate', 'arithmetic', 'duplicate')
                then ' (' || explained.input_file || ', row ' || explained.input_row || ')'
        end,
        case when abs(explained.amount_usd) < explained.found_usd then '. It has been corrected in part' end,
        '. The bill for ' || explained.opposite_days || ' is wrong by the same amount the other way',
        '.'
    ) as explanation,
    {% for column in [
        'expected_quantity', 'billed_quantity', 'expected_piu_pct', 'implied_piu_pct', 'expected_pvu_pct',
        'implied_pvu_pct', 'rate_jurisdiction', 'expected_rate', 'implied_rate', 'invoice_numbers', 'bill_date',
        'input_file', 'input_row', 'bill_source', 'is_counted',
    ] %}
        explained.{{ column }},
    {% endfor %}
    cast(list_position({{ variance_causes() }}, explained.cause) as integer) as cause_order,
    {% for column in [
        'comparison_id', 'usage_from', 'usage_thru', 'element', 'element_name', 'invoice_number', 'section',
    ] %}
        explained.{{ column }},
    {% endfor %}
    explained.workings || case
        when abs(explained.amount_usd) < explained.found_usd
            then '. After corrections, ' || {{ dollars('abs(explained.amount_usd)') }} || ' of '
                || {{ dollars('explained.found_usd') }} || ' remains'
        else ''
    end || '.' as calculation,
    explained.is_offset,
    explained.opposite_days is not null as has_opposite
from explained
cross join {{ ref('stg_settings') }} as settings
