select {{ hash_of(copy_key()) }} as copy_hash
from {{ ref('int_calls_timed') }}
group by 1
having count(*) > 1
