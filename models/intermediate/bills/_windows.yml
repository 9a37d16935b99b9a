models:
  - name: int_bill_cycles
    description: The usage dates of each account's bills, from their own cycles. Late days and corrections make none.
  - name: int_bill_spans
    description: The window that each invoice's dates join, or the windows that they span.
  - name: int_bill_windows
    description: The days over which each account's bills are judged, with those that no bill of its own covers.
  - name: int_missing_cycles
    description: Four weeks or more between bills, for which no account has one.
