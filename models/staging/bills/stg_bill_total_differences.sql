select
    label,
    invoice_number,
    line_count,
    stated_usd,
    lines_usd,
    input_file,
    input_row
from {{ source('inputs', 'billed_total_differences') }}
