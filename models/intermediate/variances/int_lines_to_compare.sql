with lines as not materialized (
    select * from {{ ref('int_lines_keyed') }}
),

later as (
    select * from {{ ref('int_later_invoices') }}
),

-- A corrected comparison is made twice: on the net, and as it was first billed.
as_first_billed as (
    select lines.*
    from lines
    semi join later on lines.comparison_id = later.comparison_id
    anti join later as own on lines.comparison_id = own.comparison_id and lines.invoice_number = own.invoice_number
)

select
    lines.*,
    cast(null as varchar) as corrected_id,
    later.invoice_number is not null as is_later
from lines
left join later on lines.comparison_id = later.comparison_id and lines.invoice_number = later.invoice_number
union all
select
    * replace (comparison_id || '-first' as comparison_id),
    comparison_id as corrected_id,
    false as is_later
from as_first_billed
