models:
  - name: int_claim_scopes
    description: Whether each claim's bills are still judged, and how much of it they no longer show as an error.
  - name: int_claim_shares
    description: The dollars of an error that a claim holds, and how many of them are corrected, recovered by entry or given up.
  - name: int_claimable_errors
    description: Each error ever found on an outside bill, with an id and the date of its invoice.
  - name: int_claims
    description: Each claim, with what has come back and its status.
