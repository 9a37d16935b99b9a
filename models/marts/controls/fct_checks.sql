-- A view, because the audit of the other marts adds its results after dbt has run.
{{ config(materialized='view') }}

select
    stage,
    subject,
    check_name,
    description,
    passed,
    rows_checked,
    rows_failed
from {{ ref('stg_check_results') }}
order by all
