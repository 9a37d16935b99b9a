{%- set conditions = ['direction', 'traffic', 'route', 'zone'] -%}

with rate_keys as (
    select * from {{ ref('int_rate_keys') }}
),

rates as (
    select * from {{ ref('stg_rates') }}
),

winners as (
    select
        rate_keys.rate_key,
        rate_keys.intrastate_at_interstate_rate,
        rates.billed_unit,
        rates.jurisdiction,
        rates.element,
        rates.unit,
        rates.rate,
        rates.miles,
        rates.section,
        rates.origin,
        rates.effective_from,
        rates.input_file,
        rates.input_row,
        rates.account_id is not null as is_contract,
        bool_or(rates.origin = 'shipped') over element_rows as is_shipped_element
    from rate_keys
    inner join rates
        on
            rate_keys.tariff_id = rates.tariff_id
            and coalesce(rates.account_id, rate_keys.contract_id) = rate_keys.contract_id
            and {{ filled_columns_match('rates', 'rate_keys', conditions) }}
            and {{ in_effect('rates', 'rate_keys.starts_on') }}
    window element_rows as (partition by rate_keys.rate_key, rates.billed_unit, rates.jurisdiction, rates.element)
    qualify
        row_number() over (
            element_rows
            order by
                rates.account_id is null asc,
                rates.effective_from desc,
                rates.origin = 'workspace' desc,
                {{ filled_column_count('rates', conditions) }} desc,
                rates.input_row asc
        ) = 1
),

-- A contract's `composite` is all-inclusive.
own_elements as (
    select
        *,
        false as is_interstate_rate
    from winners
    qualify
        (is_contract and element = 'composite')
        or not bool_or(is_contract and element = 'composite') over (partition by rate_key, billed_unit, jurisdiction)
),

-- VoIP minutes, and intrastate ones where the tariff says so, take the interstate rate if they have none.
borrowed_elements as (
    select interstate.* replace (borrowers.jurisdiction as jurisdiction, true as is_interstate_rate)
    from own_elements as interstate
    cross join (values ('voip'), ('intrastate')) as borrowers (jurisdiction)
    where
        interstate.jurisdiction = 'interstate'
        and interstate.billed_unit = 'minute'
        and (borrowers.jurisdiction = 'voip' or interstate.intrastate_at_interstate_rate)
        and not exists (
            select 1
            from own_elements
            where
                own_elements.rate_key = interstate.rate_key
                and own_elements.billed_unit = 'minute'
                and own_elements.jurisdiction = borrowers.jurisdiction
        )
)

select * exclude (intrastate_at_interstate_rate) from own_elements
union all
select * exclude (intrastate_at_interstate_rate) from borrowed_elements
