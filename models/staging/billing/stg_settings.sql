select * replace (coalesce(cast(nullif('{{ var("as_of", "") }}', '') as date), as_of) as as_of)
from {{ source('inputs', 'settings') }}
