with differences as (
    select * from {{ ref('stg_bill_total_differences') }}
),

lines as not materialized (
    select * from {{ ref('stg_billed_lines') }}
),

invoices as (
    select
        invoice_number,
        {{ sole_value('account_id') }} as account_id,
        {{ period_of('max(coalesce(usage_thru, period))') }} as period
    from lines
    where invoice_number in (select differences.invoice_number from differences)
    group by invoice_number
),

totals as (
    select
        'bill_total' as rule,
        {{ finding_key(['differences.input_file', 'differences.input_row']) }} as finding_key,
        'high' as severity,
        invoices.account_id,
        invoices.period,
        differences.stated_usd - differences.lines_usd as amount_usd,
        concat(
            differences.input_file, ', row ', differences.input_row, ': ',
            coalesce('"' || differences.label || '"', 'the total'), ' is ', {{ dollars('differences.stated_usd') }},
            ', but the sum of its ', {{ counted('differences.line_count', 'line') }},
            ' is ', {{ dollars('differences.lines_usd') }},
            '. A line is missing from the file, or the bill is added up wrongly. Only the lines were audited.',
            ' Ask the sender for a corrected file.'
        ) as message
    from differences
    left join invoices on differences.invoice_number = invoices.invoice_number
),

days_as_periods as (
    select
        'period_is_a_day' as rule,
        {{ finding_key(['input_file']) }} as finding_key,
        'high' as severity,
        {{ sole_value('account_id') }} as account_id,
        {{ sole_value('period') }} as period,
        cast(null as decimal(18, 2)) as amount_usd,
        concat(
            input_file, ' has a day in mid-month as the period of ', {{ counted('count(*)', 'line') }},
            ', such as ', arg_min(period_day, line_id), ' in row ', arg_min(input_row, line_id),
            '. Each was compared with its whole calendar month. If the day ends a bill cycle, ',
            'name the column usage_thru, or map it to usage_thru in the file''s source.'
        ) as message
    from lines
    where period_day is not null
    group by input_file
)

select * from totals
union all by name
select * from days_as_periods
