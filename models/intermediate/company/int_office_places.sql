{{ config(schema='call_reference') }}

select
    {{ code_key('end_offices.end_office') }} as end_office,
    end_offices.timezone,
    tariffs.state,
    case settings.role when 'payer' then 'originating' else 'terminating' end as in_direction
from {{ ref('stg_end_offices') }} as end_offices
inner join {{ ref('stg_tariffs') }} as tariffs on end_offices.tariff_id = tariffs.tariff_id
cross join {{ ref('stg_settings') }} as settings
