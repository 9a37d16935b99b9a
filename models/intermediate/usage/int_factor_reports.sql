with periods as (
    select distinct
        account_id,
        period
    from {{ ref('int_usage_parts') }}
)

{{ factor_reports_for(
    'periods', ref('dim_accounts'), ref('stg_factors'), ref('stg_frozen_factors'), ref('stg_closes')
) }}
