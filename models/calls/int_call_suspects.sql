with hashes as (
    select {{ copy_hash() }} as copy_hash from {{ ref('int_calls_routed') }}
)

{{ repeated_values('hashes', 'copy_hash') }}
