with recursive claims as (
    select
        *,
        row_number() over (partition by account_id, period, effect order by opened_on, input_row) as turn
    from {{ ref('stg_claims') }}
),

-- Nothing on an invoice can be corrected before the account's next one. An invoice with no date may be that one.
invoices as (
    select
        account_id,
        invoice_number,
        bill_date,
        case
            when count(bill_date) over account = count(*) over account
                then lead(bill_date) over (account order by bill_date, invoice_number)
        end as next_bill_date
    from {{ ref('int_outside_invoices') }}
    window account as (partition by account_id)
),

in_scope as (
    select
        claims.claim_id,
        claims.turn,
        claims.amount,
        claims.opened_on,
        errors.*,
        {{ error_id('errors') }} as error_id,
        invoices.bill_date,
        invoices.next_bill_date,
        coalesce(invoices.bill_date > claims.opened_on, false) as is_billed_since
    from claims
    inner join {{ ref('int_variance_history') }} as errors on {{ is_in_claim('errors') }}
    left join invoices on errors.account_id = invoices.account_id and errors.invoice_number = invoices.invoice_number
),

-- A claim is for what was wrong on its date. Where the dates leave it in doubt whether a correction came before that,
-- the open dollars come first, so that recovery is never overstated.
slices as (
    select
        in_scope.*,
        sides.is_corrected,
        count(*) over (partition by in_scope.error_id) as rival_claims,
        case when sides.is_corrected then in_scope.found_usd - in_scope.open_usd else in_scope.open_usd end
            as slice_usd,
        case
            when not sides.is_corrected then case when in_scope.is_billed_since then 4 else 2 end
            when in_scope.is_billed_since or in_scope.corrected_on < in_scope.opened_on then 5
            when in_scope.next_bill_date > in_scope.opened_on and in_scope.corrected_on <= settings.as_of then 1
            else 3
        end as likelihood
    from in_scope
    cross join (values (false), (true)) as sides (is_corrected)
    cross join {{ ref('stg_settings') }} as settings
),

candidates as (
    select
        *,
        row_number() over (
            partition by claim_id
            order by likelihood asc, rival_claims asc, bill_date asc, slice_usd desc, error_id asc, is_corrected asc
        ) as preference,
        max(turn) over (partition by account_id, period, effect) as last_turn
    from slices
    where slice_usd > 0
),

-- The oldest claim takes its dollars first, and each later one takes only from what is left.
turns as (
    select distinct
        error_id,
        is_corrected,
        last_turn,
        0 as turn,
        cast(null as varchar) as claim_id,
        {{ round2('0') }} as taken_usd,
        {{ round2('slice_usd') }} as left_usd
    from candidates
    union all
    select
        turns.error_id,
        turns.is_corrected,
        turns.last_turn,
        turns.turn + 1 as next_turn,
        candidates.claim_id,
        least(turns.left_usd, greatest(
            coalesce(candidates.amount + turns.left_usd - sum(turns.left_usd) over (
                partition by candidates.claim_id order by candidates.preference
            ), 0),
            0
        )) as now_taken_usd,
        turns.left_usd - now_taken_usd as now_left_usd
    from turns
    left join candidates
        on
            turns.error_id = candidates.error_id
            and turns.is_corrected = candidates.is_corrected
            and turns.turn + 1 = candidates.turn
    where turns.turn < turns.last_turn and turns.left_usd > 0
),

shares as (
    select
        claim_id,
        turn,
        error_id,
        {{ sum_usd('taken_usd') }} as claimed_usd,
        {{ sum_usd('taken_usd', 'is_corrected') }} as taken_corrected_usd
    from turns
    where taken_usd > 0
    group by claim_id, turn, error_id
),

-- Where several claims share an error, its corrections go to the oldest.
corrected as (
    select
        claim_id,
        turn,
        error_id,
        claimed_usd,
        cast(least(claimed_usd, greatest(
            sum(taken_corrected_usd) over (partition by error_id)
            - sum(claimed_usd) over (partition by error_id order by turn) + claimed_usd,
            0
        )) as decimal(18, 2)) as corrected_usd
    from shares
),

-- What is entered as recovered includes the corrections. The claim's errors take the rest of it in turn.
answered as (
    select
        corrected.*,
        corrected.claimed_usd - corrected.corrected_usd as uncorrected_usd,
        sum(corrected.claimed_usd - corrected.corrected_usd) over (
            partition by corrected.claim_id order by corrected.error_id
        ) - (claims.amount - coalesce(claims.recovered, 0)) as beyond_awaited_usd,
        {{ round2('least(uncorrected_usd, greatest(beyond_awaited_usd, 0))') }} as entered_usd,
        claims.closed_on <= settings.as_of as is_closed
    from corrected
    inner join claims on corrected.claim_id = claims.claim_id
    cross join {{ ref('stg_settings') }} as settings
)

select
    claim_id,
    turn,
    error_id,
    claimed_usd,
    corrected_usd,
    entered_usd,
    {{ round2('case when is_closed then uncorrected_usd - entered_usd else 0 end') }} as given_up_usd
from answered
