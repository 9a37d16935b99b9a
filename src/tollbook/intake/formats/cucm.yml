description: Cisco Unified Communications Manager (CUCM)
signature: [cdrRecordType, dateTimeOrigination, dateTimeConnect, finalCalledPartyNumber]
columns:
  started_at: dateTimeOrigination
  answered_at: dateTimeConnect
  answered: dateTimeConnect
  duration_seconds: duration
  calling_number: outpulsedCallingPartyNumber|callingPartyNumber
  # The number as it was sent on the trunk, with no code for an outside line.
  called_number: outpulsedCalledPartyNumber|finalCalledPartyNumber
  dialed_number: originalCalledPartyNumber
  call_id: pkid
  connection_id: [globalCallID_callManagerId, globalCallID_callId]
  in_leg: origLegCallIdentifier
  out_leg: destLegIdentifier
  in_trunk: origDeviceName
  out_trunk: destDeviceName
values: {answered: {"0": no, "": no, "*": yes}}
time_format: epoch
# Type 2 is a record of call quality.
other_rows: {cdrRecordType: "2"}
