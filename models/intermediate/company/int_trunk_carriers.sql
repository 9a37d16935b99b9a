{{ config(schema='call_reference') }}

-- Direction is always the billing carrier's. A call that comes in to a payer is one that the biller originated.
select
    {{ code_key('trunks.trunk') }} as trunk,
    trunks.carrier,
    trunks.route,
    {{ code_key('trunks.end_office') }} as end_office,
    case settings.role when 'payer' then 'originating' else 'terminating' end as in_direction,
    case settings.role when 'payer' then 'terminating' else 'originating' end as out_direction
from {{ ref('stg_trunks') }} as trunks
cross join {{ ref('stg_settings') }} as settings
