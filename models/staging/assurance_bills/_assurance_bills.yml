sources:
  - name: inputs
    description: The files of `billed/`, typed and past the input gate.
    tables:
      - name: billed

models:
  - name: stg_billed_lines
    description: Invoice lines from another billing system.
