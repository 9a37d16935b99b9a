description: 3CX's call log report
signature: [Call Time, Status, Ringing, Talking]
columns:
  started_at: Call Time
  duration_seconds: Talking
  answered: Status
  direction: Direction
  calling_number: Caller ID|From
  called_number: Destination|To
  call_id: Call ID
values:
  answered: {Unanswered: no, Not Answered: no, Missed: no, "*": yes}
  direction: {Inbound: terminating, Inbound Queue: terminating, Outbound: originating}
# A transfer adds a row with no time.
fill_down: [started_at]
other_rows: {Direction: Internal}
