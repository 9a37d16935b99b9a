select
    account_id,
    item,
    charged_on,
    quantity,
    price,
    description,
    service_id,
    piu,
    ordered_on,
    due_on,
    order_charges,
    monthly_charge,
    cost,
    holidays,
    input_file,
    input_row
from {{ source('inputs', 'charges') }}
