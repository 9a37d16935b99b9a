models:
  - name: fct_claims
    description: A claim of `inputs/claims`, followed to its recovery.
    data_tests:
      - unique_key: {arguments: {columns: [claim_id]}}
    columns:
      - name: claim_id
        data_type: varchar
        description: The claim number.
        constraints: [{type: not_null}]
      - name: account_id
        data_type: varchar
        description: The account, as in `inputs/accounts`.
        constraints: [{type: not_null}]
      - name: period
        data_type: date
        description: The first day of the month.
        constraints: [{type: not_null}]
      - name: effect
        data_type: varchar
        description: "`overbilled` or `underbilled`."
        constraints: [{type: not_null}]
      - name: claimed_usd
        data_type: decimal(18,2)
        description: The amount claimed, which never changes.
        constraints: [{type: not_null}]
      - name: recovered_usd
        data_type: decimal(18,2)
        description: What the bills have corrected of it, or what is entered as recovered if that is more.
        constraints: [{type: not_null}]
      - name: open_usd
        data_type: decimal(18,2)
        description: Claimed less recovered, and never below 0. It is 0 once the claim is closed.
        constraints: [{type: not_null}]
      - name: status
        data_type: varchar
        description: "`open`, `agreed`, `recovered` (in full) or `closed` (with less)."
        constraints: [{type: not_null}]
      - name: days_open
        data_type: integer
        description: From `opened_on` to `ended_on`, or else to the as-of date.
        constraints: [{type: not_null}]
      - name: days_to_recover
        data_type: integer
        description: The same, for a recovered claim with an `ended_on`.
      - name: agreed_usd
        data_type: decimal(18,2)
        description: What the other side has agreed to.
      - name: given_up_usd
        data_type: decimal(18,2)
        description: What a closed claim did not recover.
        constraints: [{type: not_null}]
      - name: unmatched_usd
        data_type: decimal(18,2)
        description: The part that an earlier claim holds, or whose bills are missing or unverified.
        constraints: [{type: not_null}]
      - name: cleared_usd
        data_type: decimal(18,2)
        description: The part that counts as recovered because the bills no longer show its errors, as when a bill is replaced.
        constraints: [{type: not_null}]
      - name: opened_on
        data_type: date
        description: The date of the claim.
        constraints: [{type: not_null}]
      - name: ended_on
        data_type: date
        description: The date of the bill that corrected the last of it, or else `closed_on`.
      - name: act_by
        data_type: date
        description: The earliest deadline of its errors.
      - name: cause
        data_type: varchar
        description: The one cause that it covers; empty for all.
      - name: end_office
        data_type: varchar
        description: The one end office that it covers; empty for all.
      - name: invoice_numbers
        data_type: varchar
        description: The invoices that carry its errors.
      - name: reference
        data_type: varchar
        description: The other side's number for it.
      - name: note
        data_type: varchar
        description: As entered.
