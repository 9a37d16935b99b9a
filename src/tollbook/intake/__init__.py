"""Call records, from the user's files to the store."""
