models:
  - name: stg_accepted_findings
    description: The findings that the user has accepted, each with a reason.
  - name: stg_check_results
    description: The result of each check of this run.
  - name: stg_revenue_sharing
    description: The dates on which an end office has an access revenue sharing agreement.
