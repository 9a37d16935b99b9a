{%- set charge = 'comparison_id, jurisdiction, element' %}
{%- set same_line = charge ~ ', item, stated_detail, is_usage, is_per_mile, rate, miles, miles_charged' %}

-- Usage is measured by its quantity, and other charges by their amount.
with lines as (
    select
        *,
        case when is_usage then quantity else amount end as size,
        case when is_correction then -1 else 1 end as sign
    from {{ ref('int_billed_quantities') }}
    where bill_source = 'billed' and not is_price_only
),

charges as (
    select
        {{ charge }},
        sum(size) as billed_size,
        count(*) as billed_lines
    from lines
    group by all
),

repeated_charges as (
    select
        lines.*,
        charges.billed_size,
        charges.billed_lines
    from lines
    inner join charges
        on
            lines.comparison_id = charges.comparison_id
            and lines.jurisdiction is not distinct from charges.jurisdiction
            and lines.element is not distinct from charges.element
    where charges.billed_lines > 1
),

on_invoice as (
    select
        *,
        sum(size) over one_invoice as invoice_size,
        count(distinct size) over one_invoice < count(*) over one_invoice as has_equal_lines
    from repeated_charges
    window one_invoice as (partition by {{ same_line }}, invoice_number, sign)
),

-- Usage that an invoice has cut into several lines is one line.
pieces as (
    select
        *,
        is_usage and (
            not has_equal_lines
            or count(distinct invoice_number) over (partition by {{ same_line }}, invoice_size) > 1
        ) as is_piece
    from on_invoice
),

whole_lines as (
    select
        {{ same_line }},
        billed_size,
        billed_lines,
        invoice_number,
        sign,
        {% for figure in ['size', 'quantity', 'amount', 'extended', 'miscalculated'] %}
            sign * sum({{ figure }}) as line_{{ figure }},
        {% endfor %}
        any_value(element_name) as element_name,
        max(bill_date) as bill_date,
        bool_or(is_later) as is_later,
        max({ 'file': input_file, 'row': input_row }) as place
    from pieces
    group by
        {{ same_line }}, billed_size, billed_lines, invoice_number, sign,
        case when not is_piece then (input_file, input_row) end
),

-- A reversal is the same line with the other sign, and cancels one copy.
repeated as (
    select
        {{ same_line }},
        billed_size,
        billed_lines,
        line_size,
        line_quantity,
        line_amount,
        max(line_extended) as line_extended,
        max(line_miscalculated) as line_miscalculated,
        sum(sign) as copies,
        any_value(element_name) as element_name,
        count(distinct invoice_number) = 1 as is_on_one_invoice,
        arg_max(whole_lines, (is_later, coalesce(bill_date, date '0001-01-01'), place)) as last_copy
    from whole_lines
    group by all
    having abs(sum(sign)) > 1
),

expected as (
    select
        comparison_id,
        jurisdiction,
        rate,
        case when is_usage then quantity else amount end as size
    from {{ ref('int_lines_to_compare') }}
    where not is_billed
),

-- Equal lines are honest where we expect as many, as for two routes that the bill does not name, or where they
-- add up to what we expect.
beside_expected as (
    select
        repeated.*,
        count(*) filter (
            where case
                when repeated.is_usage
                    then abs(expected.size - repeated.line_size) < 1
                        and (repeated.element is not null or coalesce(expected.rate = repeated.rate, true))
                else abs(expected.size) = repeated.line_size
            end
        ) as equal_lines,
        sum(expected.size) as whole_size
    from repeated
    left join expected
        on
            repeated.comparison_id = expected.comparison_id
            and repeated.jurisdiction is not distinct from expected.jurisdiction
    group by all
),

other_elements as (
    select
        comparison_id,
        jurisdiction,
        list({ 'element': charges.element, 'size': charges.billed_size }) as sizes
    from charges
    semi join repeated using (comparison_id, jurisdiction)
    where charges.element is not null
    group by all
),

surplus as (
    select
        repeats.*,
        cast(sign(repeats.copies) * (abs(repeats.copies) - greatest(repeats.equal_lines, 1)) as integer)
            as extra_copies,
        coalesce(tariff.expected_quantity, repeats.whole_size) as expected_size,
        repeats.billed_size - extra_copies * repeats.line_size as size_left,
        abs(expected_size - repeats.billed_size)
        < least(case when repeats.is_usage then repeats.billed_lines else 0.02 end, abs(repeats.line_size) * 0.5)
            as adds_up,
        -- On one invoice, equal lines may be halves. The other elements' minutes tell, or else ours do.
        list_transform(
            list_filter(others.sizes, lambda other: other.element != repeats.element), lambda other: other.size
        ) as other_sizes,
        repeats.is_usage and repeats.is_on_one_invoice and case
            when list_contains(other_sizes, size_left) then false
            when expected_size is null then list_contains(other_sizes, repeats.billed_size)
            else abs(size_left - expected_size) >= abs(repeats.billed_size - expected_size)
        end as are_halves
    from beside_expected as repeats
    left join {{ ref('int_compared_elements') }} as tariff using ({{ charge }})
    left join other_elements as others using (comparison_id, jurisdiction)
    where adds_up is not true and are_halves is not true and abs(repeats.copies) > repeats.equal_lines
)

select
    {{ charge }},
    element_name,
    is_per_mile,
    rate,
    miles,
    miles_charged,
    last_copy.bill_date,
    last_copy.invoice_number,
    last_copy.place.file as input_file,
    last_copy.place.row as input_row,
    extra_copies * {{ wide('line_quantity', 6) }} as quantity,
    extra_copies * {{ wide('line_amount') }} as amount,
    extra_copies * line_extended as extended,
    extra_copies * {{ wide('line_miscalculated') }} as miscalculated
from surplus
