with lines as (
    select
        errors.*,
        shares.claim_id,
        shares.turn,
        shares.claimed_usd,
        shares.corrected_usd,
        case
            when errors.effect = 'overbilled'
                then shares.claimed_usd - shares.corrected_usd - shares.entered_usd - shares.given_up_usd
            else 0
        end as disputed_usd
    from {{ ref('int_claim_shares') }} as shares
    inner join {{ ref('int_claimable_errors') }} as errors on shares.error_id = errors.error_id
),

-- Only a payer withholds.
unpaid as (
    select
        account_id,
        invoice_number,
        billed_usd,
        case when {{ is_payer() }} then withheld_usd else 0 end as withheld_usd
    from {{ ref('fct_payables') }}
),

titles as (
    select
        accounts.account_id,
        items.item,
        first(items.description order by items.precedence) as title
    from {{ ref('int_accounts') }} as accounts
    inner join {{ ref('int_items') }} as items
        on accounts.tariff_id = items.tariff_id and coalesce(accounts.account_id = items.account_id, true)
    group by accounts.account_id, items.item
),

-- The other side knows neither our catalogue's codes nor our folders.
variances as (
    select
        found.* exclude (found.explanation, found.element_name),
        coalesce(titles.title, found.element_name, found.element, found.item) as element_name,
        replace(
            case
                when titles.title is not null and starts_with(found.explanation, found.item)
                    then titles.title || substr(found.explanation, length(found.item) + 1)
                else found.explanation
            end,
            concat('(', found.input_file, ', row '),
            concat(
                case when {{ is_payer() }} then '(your file ' else '(bill file ' end,
                regexp_replace(found.input_file, '^.*/', ''), ', row '
            )
        ) as explanation
    from {{ ref('int_variances') }} as found
    left join titles on found.account_id = titles.account_id and found.item = titles.item and found.unit is null
)

select
    lines.claim_id,
    lines.error_id,
    lines.account_id,
    lines.period,
    lines.invoice_number,
    lines.bill_date,
    unpaid.billed_usd as invoice_total_usd,
    coalesce(variances.usage_from, lines.period) as usage_from,
    coalesce(variances.usage_thru, last_day(lines.period)) as usage_thru,
    lines.end_office,
    variances.service_id,
    coalesce(variances.element_name, lines.element) as element_name,
    lines.cause,
    lines.claimed_usd,
    cast(least(lines.disputed_usd, greatest(
        coalesce(unpaid.withheld_usd, 0) + lines.disputed_usd - sum(lines.disputed_usd) over (
            partition by lines.account_id, lines.invoice_number order by lines.period, lines.turn, lines.error_id
        ),
        0
    )) as decimal(18, 2)) as withheld_usd,
    lines.corrected_usd,
    {{ round2('lines.open_usd') }} as error_usd,
    variances.explanation,
    variances.section,
    variances.calculation,
    lines.act_by
from lines
left join variances
    on
        lines.comparison_id = variances.comparison_id
        and lines.cause = variances.cause
        and lines.element is not distinct from variances.element
        and lines.effect = variances.effect
left join unpaid on lines.account_id = unpaid.account_id and lines.invoice_number = unpaid.invoice_number
order by lines.claim_id, lines.error_id
