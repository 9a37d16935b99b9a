with matched_usage as (
    {{ usage_with_accounts(
        'load_id is null',
        ref('stg_stored_usage'), ref('int_calls_rolled_up'), ref('stg_end_offices'), ref('stg_account_carriers')
    ) }}
)

select * exclude (load_id) from matched_usage
