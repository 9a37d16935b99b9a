-- A view, because thousands of files make it millions of rows.
{{ config(materialized='view') }}

with matched_usage as (
    {{ usage_with_accounts(
        'load_id is not null',
        ref('stg_stored_usage'), ref('int_calls_rolled_up'), ref('stg_end_offices'), ref('stg_account_carriers')
    ) }}
)

select * exclude (route, call_jurisdiction, unknown_in_trunk, unknown_out_trunk, has_calling_place, whole_hours)
from matched_usage
