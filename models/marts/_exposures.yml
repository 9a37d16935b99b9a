exposures:
  - name: report
    type: dashboard
    description: The revenue assurance report, in `out/report.html` and `out/report.xlsx`.
    owner: {name: Tollbook}
    depends_on:
      - ref('dim_accounts')
      - ref('fct_account_months')
      - ref('fct_account_totals')
      - ref('fct_adjustments')
      - ref('fct_bill_errors')
      - ref('fct_checks')
      - ref('fct_claims')
      - ref('fct_disputes')
      - ref('fct_feed_days')
      - ref('fct_findings')
      - ref('fct_headline')
      - ref('fct_held_usage')
      - ref('fct_invoice_lines')
      - ref('fct_invoices')
      - ref('fct_journal_entries')
      - ref('fct_monthly_causes')
      - ref('fct_monthly_kpis')
      - ref('fct_other_charges')
      - ref('fct_outages')
      - ref('fct_payables')
      - ref('fct_receivables')
      - ref('fct_record_balance')
      - ref('fct_recovery')
      - ref('fct_rejected_records')
      - ref('fct_roll_forward')
      - ref('fct_usage_charges')
      - ref('fct_variances')

  - name: invoices
    type: application
    description: Each carrier access bill as PDF and CSV, in `out/invoices/`.
    owner: {name: Tollbook}
    depends_on:
      - ref('fct_invoice_lines')
      - ref('fct_invoices')

  - name: bi_database
    type: analysis
    description: Every mart, in `out/tollbook.duckdb` and as Parquet in `out/marts/`.
    owner: {name: Tollbook}
    depends_on:
      - ref('dim_accounts')
      - ref('dim_company')
      - ref('dim_composite_rates')
      - ref('dim_end_offices')
      - ref('dim_items')
      - ref('dim_tariff_rules')
      - ref('dim_tariffs')
      - ref('fct_account_months')
      - ref('fct_account_totals')
      - ref('fct_adjustments')
      - ref('fct_bill_comparisons')
      - ref('fct_bill_errors')
      - ref('fct_checks')
      - ref('fct_claim_lines')
      - ref('fct_claims')
      - ref('fct_closes')
      - ref('fct_daily_usage')
      - ref('fct_disputes')
      - ref('fct_factors_used')
      - ref('fct_feed_days')
      - ref('fct_findings')
      - ref('fct_headline')
      - ref('fct_held_usage')
      - ref('fct_invoice_lines')
      - ref('fct_invoices')
      - ref('fct_journal_entries')
      - ref('fct_monthly_causes')
      - ref('fct_monthly_kpis')
      - ref('fct_other_charges')
      - ref('fct_outages')
      - ref('fct_payables')
      - ref('fct_payments')
      - ref('fct_rate_elements')
      - ref('fct_receivables')
      - ref('fct_record_balance')
      - ref('fct_recovery')
      - ref('fct_rejected_records')
      - ref('fct_roll_forward')
      - ref('fct_usage_charges')
      - ref('fct_usage_parts')
      - ref('fct_variance_summary')
      - ref('fct_variances')
