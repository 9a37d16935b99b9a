with hashed as (
    select {{ copy_hash() }} as copy_hash from {{ ref('int_calls_routed') }}
)

{{ repeated_hashes('hashed', 'copy_hash') }}
