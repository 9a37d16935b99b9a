{{ config(schema='call_reference') }}

select
    {{ code_key('trunk') }} as trunk,
    carrier,
    route,
    {{ code_key('end_office') }} as end_office
from {{ ref('stg_trunks') }}
