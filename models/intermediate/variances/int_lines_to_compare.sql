with lines as (
    select * from {{ ref('int_lines_keyed') }}
),

invoices as (
    select
        account_id,
        period,
        invoice_number,
        min(bill_date) as bill_date,
        row_number() over (
            partition by account_id, period
            order by
                bool_or(is_own_cycle) desc, min(bill_date) asc, bool_or(is_correction and is_usage) asc,
                count(distinct hash(comparison_id, jurisdiction, element)) desc, length(invoice_number) asc,
                invoice_number asc
        ) as position
    from lines
    where is_billed and bill_source = 'billed' and is_covered and not is_offset
    group by account_id, period, invoice_number
),

-- An account may have several bills for one cycle, each for its own offices. One sent weeks later is a back-bill.
later as (
    select
        carried.comparison_id,
        carried.invoice_number
    from (
        select distinct
            comparison_id,
            account_id,
            period,
            usage_thru - usage_from as days,
            invoice_number
        from lines
        where is_billed and bill_source = 'billed' and is_covered and not is_offset
    ) as carried
    inner join invoices using (account_id, period, invoice_number)
    inner join invoices as earliest
        on carried.account_id = earliest.account_id and carried.period = earliest.period and earliest.position = 1
    qualify
        invoices.position > min(invoices.position) over (partition by carried.comparison_id)
        or carried.days >= 27 and invoices.bill_date > earliest.bill_date + 14
),

-- A corrected comparison is made twice: on the net, and as it was first billed.
copies as (
    select distinct
        comparison_id,
        unnest([false, true]) as is_as_first_billed
    from later
)

select
    lines.* replace (
        lines.comparison_id || case when copies.is_as_first_billed then '-first' else '' end as comparison_id
    ),
    case when copies.is_as_first_billed then lines.comparison_id end as corrected_id,
    later.invoice_number is not null as is_later
from lines
left join later on lines.comparison_id = later.comparison_id and lines.invoice_number = later.invoice_number
left join copies on lines.comparison_id = copies.comparison_id
where not coalesce(copies.is_as_first_billed and later.invoice_number is not null, false)
