with lines as not materialized (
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

-- A bill that is dated after a claim for its absence is the back-bill, even if it is the account's first.
claims as (
    select
        account_id,
        period,
        min(opened_on) as opened_on
    from {{ ref('stg_claims') }}
    where effect = 'underbilled'
    group by all
)

-- An account may have several bills for one cycle, each for its own offices. One sent weeks later is a back-bill.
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
left join claims on carried.account_id = claims.account_id and carried.period = claims.period
qualify
    invoices.position > min(invoices.position) over (partition by carried.comparison_id)
    or carried.days >= 27 and invoices.bill_date > earliest.bill_date + 14
    or invoices.bill_date > claims.opened_on
