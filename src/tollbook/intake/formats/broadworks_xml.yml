description: Cisco BroadWorks, as XML
shape: xml
record: cdrData
signature: [headerModule/recordId/eventCounter, headerModule/type]
columns:
  started_at: basicModule/startTime
  answered_at: basicModule/answerTime
  ended_at: basicModule/releaseTime
  direction: basicModule/direction
  calling_number: basicModule/callingNumber
  called_number: basicModule/networkTranslatedNumber|basicModule/calledNumber
  dialed_number: basicModule/dialedDigits
  call_id: [headerModule/recordId/eventCounter, headerModule/recordId/systemId]
timezone: UTC
other_rows: {headerModule/type: Start|End|Long Duration, ipModule/route: Group|Enterprise}
checks:
  - field: headerModule/type
    pattern: Normal
    column: type
    reason: Its type is not Normal, so it may not be a whole call. List the types to bill in the source's `only`.
