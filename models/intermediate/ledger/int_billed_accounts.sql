with present as (
    select
        accounts.account_id,
        accounts.name as bill_to_name,
        accounts.address as bill_to_address,
        accounts.carriers,
        accounts.kind as account_kind,
        accounts.tariff_id,
        tariffs.name as tariff_name
    from {{ ref('int_accounts') }} as accounts
    inner join {{ ref('stg_tariffs') }} as tariffs on accounts.tariff_id = tariffs.tariff_id
),

-- An account that has left the inputs is billed as it last was.
former as (
    select
        invoices.account_id,
        invoices.bill_to_name,
        invoices.bill_to_address,
        invoices.carriers,
        invoices.account_kind,
        invoices.tariff_id,
        invoices.tariff_name
    from {{ ref('stg_closed_invoices') }} as invoices
    anti join present on invoices.account_id = present.account_id
    qualify row_number() over (partition by invoices.account_id order by invoices.period desc) = 1
),

accounts as (
    select
        *,
        true as is_present
    from present
    union all
    select
        *,
        false as is_present
    from former
)

select
    accounts.*,
    terms.* exclude (terms.tariff_id, terms.account_kind)
from accounts
left join {{ ref('int_tariff_terms') }} as terms
    on accounts.tariff_id = terms.tariff_id and accounts.account_kind = terms.account_kind
