with hashed as (
    select {{ duplicate_hash() }} as duplicate_hash from {{ ref('int_calls_routed') }}
)

{{ repeated_hashes('hashed', 'duplicate_hash') }}
