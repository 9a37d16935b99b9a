"""Input tables and settings, from the user's files to typed rows."""
