with comparisons as (
    select * from {{ ref('int_bill_comparisons') }}
),

terms as (
    select
        accounts.account_id,
        terms.dispute_days,
        terms.back_billing_months
    from {{ ref('int_accounts') }} as accounts
    inner join {{ ref('int_tariff_terms') }} as terms
        on accounts.tariff_id = terms.tariff_id and accounts.kind = terms.account_kind
),

-- A bill with no date is taken to be as early as it could be, so that its window is never overstated.
dated as (
    select
        comparisons.*,
        causes.cause,
        causes.amount_usd,
        groups.is_covered,
        terms.account_id is not null as is_known_account,
        case
            when causes.cause = 'unverified' then 'unverified'
            when causes.amount_usd > 0 then 'overbilled'
            else 'underbilled'
        end as effect,
        case effect
            when 'underbilled' then cast(last_day(comparisons.period) + to_months(terms.back_billing_months) as date)
            when 'overbilled' then terms.dispute_days + coalesce(
                    case when causes.cause = 'duplicate' then groups.duplicate_bill_date end,
                    comparisons.bill_date,
                    last_day(comparisons.period) + 1
                )
        end as act_by
    from {{ ref('int_variance_causes') }} as causes
    inner join comparisons on causes.comparison_id = comparisons.comparison_id
    inner join {{ ref('int_compared_groups') }} as groups on causes.comparison_id = groups.comparison_id
    left join terms on comparisons.account_id = terms.account_id
),

explained as (
    select
        *,
        case
            when unit is null then concat_ws(' ', item, 'service ' || service_id)
            else concat_ws(' ', end_office, direction, traffic, route, nullif(unit, 'minute'))
        end as place,
        case when unit = 'minute' then ' minutes' else ' queries' end as units,
        case
            when cause = 'duplicate' then 'a line is billed more than once (' || invoice_numbers || ')'
            when cause = 'arithmetic' then 'an amount is not its quantity × rate'
            when cause = 'unverified' and not is_covered then 'it corrects a bill that is not in billed/'
            when cause = 'unverified' then 'the charges behind it are held, so it cannot be judged'
            when cause = 'not_billed' and billed_usd != 0 then 'a line that we expect is not on the bill'
            when cause = 'not_billed' then 'it is not on the bill'
            when cause = 'no_usage' and not is_known_account then 'the account is not in inputs/accounts'
            when cause = 'no_usage' and unit is null then 'it is billed, but nothing is due for it in this period'
            when cause = 'no_usage' then 'it is billed, but has no calls behind it'
            when unit is null
                then 'the bill has '
                    || {{ dollars('billed_usd') }}
                    || ' where we have '
                    || {{ dollars('expected_usd') }}
            when cause = 'volume'
                then 'the bill has ' || {{ with_commas('billed_quantity') }} || units
                    || ' where we have ' || {{ with_commas('expected_quantity') }}
            when cause = 'jurisdiction' and billed_interstate_pct = expected_interstate_pct
                then 'the bill has another local share than ours'
            when cause = 'jurisdiction' and implied_piu_pct between 0 and 100 and expected_piu_pct is not null
                then 'the bill implies a PIU of ' || {{ plain_number('implied_piu_pct') }}
                    || '% where we have ' || {{ plain_number('expected_piu_pct') }} || '%'
            when cause = 'jurisdiction'
                then 'the bill is ' || {{ plain_number('billed_interstate_pct') }}
                    || '% interstate where we have ' || {{ plain_number('expected_interstate_pct') }} || '%'
            when cause = 'voip'
                then 'the bill implies a PVU of ' || {{ plain_number('implied_pvu_pct') }}
                    || '% where we have ' || {{ plain_number('expected_pvu_pct') }} || '%'
            else
                'the bill''s ' || rate_jurisdiction || ' rate is $' || {{ plain_number('implied_rate') }}
                || ' where we have $' || {{ plain_number('expected_rate') }}
        end as reason
    from dated
)

select
    explained.account_id,
    explained.period,
    {% for column in [
        'end_office', 'direction', 'traffic', 'route', 'unit', 'item', 'service_id', 'cause', 'amount_usd', 'effect',
        'act_by',
    ] %}
        explained.{{ column }},
    {% endfor %}
    coalesce(explained.act_by < settings.as_of, false) as is_out_of_time,
    explained.place || ': ' || coalesce(explained.reason, 'the bill differs in ' || explained.cause) || '.'
        as explanation,
    {% for column in [
        'expected_quantity', 'billed_quantity', 'expected_piu_pct', 'implied_piu_pct', 'expected_pvu_pct',
        'implied_pvu_pct', 'rate_jurisdiction', 'expected_rate', 'implied_rate', 'invoice_numbers', 'bill_date',
        'input_file', 'input_row', 'bill_source', 'is_counted',
    ] %}
        explained.{{ column }},
    {% endfor %}
    cast(list_position({{ variance_causes() }}, explained.cause) as integer) as cause_order,
    explained.comparison_id
from explained
cross join {{ ref('stg_settings') }} as settings
