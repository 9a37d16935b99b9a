"""Reads the bills in billed/, in our layout or, through a source, in their sender's."""
