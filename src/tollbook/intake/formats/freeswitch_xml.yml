description: FreeSWITCH's mod_xml_cdr
shape: xml
signature: [variables/uuid, variables/start_epoch, variables/answer_epoch, variables/billsec]
columns:
  started_at: variables/start_epoch
  answered_at: variables/answer_epoch
  answered: variables/answer_epoch
  duration_seconds: variables/billsec
  seizure_seconds: variables/duration
  calling_number: callflow/caller_profile/caller_id_number|variables/caller_id_number|variables/sip_from_user
  called_number: callflow/caller_profile/destination_number|variables/destination_number|variables/sip_to_user
  call_id: variables/uuid
  in_leg: variables/uuid
  out_leg: variables/bridge_uuid|variables/last_bridge_to|variables/originating_leg_uuid
values: {answered: {"0": no, "": no, "*": yes}}
time_format: epoch
