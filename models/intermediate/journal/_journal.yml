models:
  - name: int_postings
    description: Each amount that the journal books, with the roles that it debits and credits.
