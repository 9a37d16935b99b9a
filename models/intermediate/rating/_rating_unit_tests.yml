unit_tests:
  - name: seconds_round_up_once_and_the_parts_add_up
    description: >
      X5 2.9.1, Peerless 2.8.1. Three routes of 20 seconds make one minute, not three, and share it by running total.
      In the other direction, a millisecond over a minute makes two.
    model: int_rounded_minutes
    given:
      - input: ref('int_usage_by_rate')
        format: csv
        rows: |
          account_id,period,end_office,direction,route,unit,rate_key,measured
          A,2024-05-01,EO1,originating,common,minute,1,20
          A,2024-05-01,EO1,originating,direct,minute,1,20
          A,2024-05-01,EO1,originating,tandem,minute,1,20
          A,2024-05-01,EO1,terminating,direct,minute,1,60.001
          A,2024-05-01,EO1,terminating,direct,lnp_query,1,61
      - input: ref('int_rate_keys')
        rows: [{rate_key: 1}]
      - input: ref('int_composite_rates')
        rows: []
    expect:
      format: csv
      rows: |
        direction,route,unit,quantity
        originating,common,minute,0.33
        originating,direct,minute,0.34
        originating,tandem,minute,0.33
        terminating,direct,minute,2
        terminating,direct,lnp_query,61

  - name: the_pvu_combines_both_factors_and_splits_what_is_not_local
    description: >
      X5 3.2.B.3. Customer 40 and company 10 give 46. A missing factor is 0. Local minutes are subtracted first, and
      traffic outside the PVU's scope has no VoIP minutes.
    model: int_pvu_split
    given:
      - input: ref('int_piu_split')
        format: csv
        rows: |
          part_id,quantity,in_state,intra_mta,takes_pvu,pvu_customer,pvu_company,plu_pct
          1,1000,1000,0,true,40,10,
          2,1000,1000,0,true,,10,
          3,1000,1000,0,true,100,10,
          4,1000,600,0,true,40,10,10
          5,1000,1000,0,false,40,10,
          6,1,0.25,0,true,10,,
    expect:
      format: csv
      rows: |
        part_id,pvu_pct,local_quantity,voip_quantity,intrastate_quantity
        1,46,0,460,540
        2,10,0,100,900
        3,100,0,1000,0
        4,46,100,230,270
        5,0,0,0,1000
        6,10,0,0.03,0.22

  - name: an_amount_rounds_half_a_cent_up_and_no_rate_is_held
    model: int_usage_charges
    given:
      - input: ref('int_pvu_split')
        format: csv
        rows: |
          part_id,is_own_period,interstate_quantity,interstate_rate,intrastate_quantity,intrastate_rate
          1,true,1,1.005,1,1.0049
          2,true,10,,0,0.02
      - input: ref('int_office_rate_elements')
        rows: []
    expect:
      format: csv
      rows: |
        part_id,jurisdiction,amount_usd,hold_reason
        1,interstate,1.01,
        1,intrastate,1.00,
        2,interstate,,no_rate
