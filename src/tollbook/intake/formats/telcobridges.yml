description: TelcoBridges' text CDRs, with a line for each leg
shape: key_value
signature: [SessionId, LegId, StartTime, ConnectedTime, NAP]
columns:
  started_at: StartTime
  answered_at: ConnectedTime
  ended_at: EndTime
  direction: Direction
  calling_number: Calling
  called_number: Called
  # A call's two legs have one session, and are billed to a carrier once.
  call_id: SessionId
  in_leg: SessionId
  in_trunk: NAP
  out_trunk: NAP
# The gateway answers the leg that comes in, and originates the leg that goes out.
values: {direction: {answer: terminating, originate: originating}}
time_format: epoch
other_rows: {word_1: BEG|UPD}
