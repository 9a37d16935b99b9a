models:
  - name: dim_items
    description: A price of a catalogue item (any charge other than usage), built in or your own.
    data_tests:
      - unique_key: {arguments: {columns: [tariff_id, item, precedence]}}
    columns:
      - name: tariff_id
        data_type: varchar
        description: The tariff.
        constraints: [{type: not_null}]
      - name: item
        data_type: varchar
        description: The item's code.
        constraints: [{type: not_null}]
      - name: description
        data_type: varchar
        description: Its name on the bill.
        constraints: [{type: not_null}]
      - name: category
        data_type: varchar
        description: "`switched` or `special` access."
        constraints: [{type: not_null}]
      - name: jurisdiction
        data_type: varchar
        description: "`intrastate` or `interstate`."
        constraints: [{type: not_null}]
      - name: account_id
        data_type: varchar
        description: The account, for a contract.
      - name: monthly
        data_type: decimal(12,5)
        description: The fixed monthly charge in dollars.
      - name: per_mile
        data_type: decimal(12,5)
        description: The monthly charge for a mile.
      - name: terminations
        data_type: integer
        description: The default number of terminations, if it is priced per termination.
      - name: one_time
        data_type: decimal(12,5)
        description: The one-time charge, or the installation of a monthly item.
      - name: additional
        data_type: decimal(12,5)
        description: The one-time charge for each unit after the first.
      - name: icb
        data_type: varchar
        description: "Which prices are set case by case: `monthly`, `one_time`, `both` or `either`."
      - name: formula
        data_type: varchar
        description: The formula that prices it.
      - name: days
        data_type: integer
        description: The formula's days.
      - name: percent
        data_type: decimal(7,2)
        description: The formula's percentage.
      - name: early_price
        data_type: decimal(12,5)
        description: For `order_change`, the price soon after the order.
      - name: late_price
        data_type: decimal(12,5)
        description: For `order_change`, the price shortly before the due date.
      - name: up_to_quantity
        data_type: integer
        description: The largest quantity that the row prices.
      - name: is_ceiling
        data_type: boolean
        description: True if `one_time` is the most that may be charged.
      - name: apportioned
        data_type: boolean
        description: False if the PIU does not split it.
      - name: taxable
        data_type: boolean
        description: False if it bears no tax.
      - name: effective_from
        data_type: date
        description: The row's first day.
      - name: effective_to
        data_type: date
        description: Its last day.
      - name: section
        data_type: varchar
        description: The tariff section.
      - name: precedence
        data_type: bigint
        description: Where several rows apply, each price comes from the lowest-numbered row that has one.
        constraints: [{type: not_null}]
      - name: input_file
        data_type: varchar
        description: The input file with this row; empty for a built-in row.
      - name: input_row
        data_type: integer
        description: Its row in that file.
