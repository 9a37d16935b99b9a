{%- set key = 'comparison_id, cause, element' %}

with groups as (
    select * from {{ ref('int_compared_groups') }}
),

offsets as (
    select * from {{ ref('int_lump_sum_offsets') }}
),

applied as (
    select
        {{ key }},
        sum(offset_usd) as offset_usd,
        max(corrected_on) as corrected_on
    from offsets
    group by all
),

-- A lump sum need not match its error to the cent.
after_offsets as (
    select
        causes.comparison_id,
        causes.evidence_id,
        causes.cause,
        causes.element,
        {{ effect_of('causes.cause', 'causes.amount_usd') }} as effect,
        abs(causes.amount_usd) as before_offsets_usd,
        causes.amount_usd + coalesce(applied.offset_usd, 0) as remainder_usd,
        applied.offset_usd is not null and abs(remainder_usd) <= groups.total_tolerance_usd as is_settled,
        applied.corrected_on
    from {{ ref('int_corrected_causes') }} as causes
    inner join groups on causes.comparison_id = groups.comparison_id
    left join applied
        on
            causes.comparison_id = applied.comparison_id
            and causes.cause = applied.cause
            and causes.element is not distinct from applied.element
    where causes.amount_usd != 0
    union all by name
    select
        comparison_id,
        comparison_id as evidence_id,
        cause,
        {{ effect_of('cause', 'left_over_usd') }} as effect,
        abs(left_over_usd) as before_offsets_usd,
        left_over_usd as remainder_usd,
        false as is_settled
    from offsets
    where left_over_usd != 0
),

as_first_billed as (
    select
        groups.corrected_id as comparison_id,
        causes.cause,
        causes.element,
        {{ effect_of('causes.cause', 'causes.amount_usd') }} as effect,
        abs(causes.amount_usd) as first_usd
    from {{ ref('int_variance_causes') }} as causes
    inner join groups on causes.comparison_id = groups.comparison_id
    where groups.corrected_id is not null
),

balances as (
    select
        {{ key }},
        effect,
        max(evidence_id) as evidence_id,
        cast(coalesce(max(remainder_usd) filter (where not is_settled), 0) as decimal(18, 2)) as amount_usd,
        cast(greatest(max(before_offsets_usd), max(first_usd)) as decimal(18, 2)) as found_usd,
        coalesce(bool_or(is_settled), false) as is_settled,
        max(first_usd) is not null as was_first_billed,
        max(corrected_on) as offset_on
    from (
        select * from after_offsets
        union all by name
        select * from as_first_billed
    ) as both_views
    group by all
),

terms as (
    select
        accounts.account_id,
        terms.dispute_days,
        terms.back_billing_months
    from {{ ref('int_accounts') }} as accounts
    inner join {{ ref('int_tariff_terms') }} as terms
        on accounts.tariff_id = terms.tariff_id and accounts.kind = terms.account_kind
)

select
    balances.* exclude (balances.was_first_billed, balances.offset_on),
    groups.bill_source,
    groups.account_id,
    groups.period,
    groups.end_office,
    terms.account_id is not null as is_known_account,
    groups.latest_invoice is not null and not balances.was_first_billed as is_on_later_invoice,
    case
        when balances.cause = 'duplicate' then groups.duplicate_invoice
        when is_on_later_invoice then groups.latest_invoice
        else groups.first_invoice
    end as invoice_number,
    case
        when balances.cause = 'duplicate' then coalesce(groups.duplicate_bill_date, groups.bill_date)
        when is_on_later_invoice then coalesce(groups.corrected_on, groups.bill_date)
        else groups.bill_date
    end as billed_on,
    -- A bill with no date is taken to be as early as it could be, so that its window is never overstated.
    case balances.effect
        when 'underbilled' then cast(groups.usage_thru + to_months(terms.back_billing_months) as date)
        when 'overbilled' then terms.dispute_days + coalesce(billed_on, groups.usage_thru + 1)
    end as act_by,
    case when abs(balances.amount_usd) < balances.found_usd then greatest(balances.offset_on, groups.corrected_on) end
        as corrected_on
from balances
inner join groups on balances.comparison_id = groups.comparison_id
left join terms on groups.account_id = terms.account_id
