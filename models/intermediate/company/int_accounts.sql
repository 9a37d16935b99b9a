-- The input gate sees to it that an account's rows agree on all but their codes and dates.
select
    account_id,
    arg_min(name, input_row) as name,
    min(tariff_id) as tariff_id,
    coalesce(min(kind), 'ixc') as kind,
    string_agg(distinct carrier, ', ' order by carrier) as carriers,
    arg_min(address, input_row) as address,
    coalesce(bool_and(pvu_applies), true) as pvu_applies,
    coalesce(bool_and(tax_exempt), false) as tax_exempt,
    string_agg(distinct ban, ', ' order by ban) as ban,
    string_agg(distinct acna, ', ' order by acna) as acna,
    string_agg(distinct ocn, ', ' order by ocn) as ocn
from {{ ref('stg_account_carriers') }}
group by account_id
