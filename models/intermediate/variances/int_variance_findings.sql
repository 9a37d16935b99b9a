{{ config(materialized='ephemeral') }}

{{ no_findings() }}
