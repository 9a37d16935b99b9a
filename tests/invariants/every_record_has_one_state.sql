select file_name
from {{ ref('fct_record_balance') }}
where
    records_read
    != records_accepted + records_duplicate + records_not_billable + records_held + records_rejected
