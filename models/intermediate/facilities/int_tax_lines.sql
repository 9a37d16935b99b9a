with charges as (
    select
        account_id,
        period,
        jurisdiction,
        'usage' as taxed_as,
        amount_usd
    from {{ ref('int_usage_charges') }}
    union all
    -- A credit lowers the tax on the kind of charge that it gives back.
    select
        account_id,
        period,
        jurisdiction,
        case
            when kind != 'credit' then kind
            when line_type = 'charge' and service_id is null then 'one_time'
            else 'recurring'
        end as taxed_as,
        amount_usd
    from {{ ref('int_facility_lines') }}
    where is_taxable
),

totals as (
    select
        charges.* exclude (charges.amount_usd),
        accounts.tariff_id,
        sum(charges.amount_usd) as amount_usd
    from charges
    inner join {{ ref('int_accounts') }} as accounts on charges.account_id = accounts.account_id
    where not accounts.tax_exempt
    group by all
),

bases as (
    select
        totals.account_id,
        totals.tariff_id,
        totals.period,
        taxes.* exclude (taxes.account_id, taxes.tariff_id),
        sum(totals.amount_usd) as whole_usd
    from totals
    inner join {{ ref('stg_taxes') }} as taxes
        on
            {{ filled_columns_match('taxes', 'totals', ['tariff_id', 'account_id', 'jurisdiction']) }}
            and coalesce(taxes.applies_to, totals.taxed_as) = totals.taxed_as
            and {{ in_effect('taxes', 'last_day(totals.period)') }}
    group by all
)

select
    account_id,
    tariff_id,
    period,
    period as service_period,
    'tax' as kind,
    'tax' as line_type,
    tax as item,
    jurisdiction,
    period as first_day,
    last_day(period) as last_day,
    whole_usd as quantity,
    percent * 0.01 as rate,
    whole_usd,
    {{ percent_of('whole_usd', 'percent') }} as amount_usd,
    {{ plain_number('percent') }} || '% of ' || {{ dollars('whole_usd') }} || ' in '
    || concat_ws(' ', jurisdiction, replace(applies_to, '_', '-'), 'charges') as sum_text,
    concat(tax || ': ' || sum_text, ' (' || section || ')') as description,
    sum_text || ' = ' || {{ dollars('amount_usd') }} || '.' as workings,
    section,
    input_file,
    input_row
from bases
where whole_usd != 0 and percent > 0
