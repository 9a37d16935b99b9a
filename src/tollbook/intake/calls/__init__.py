"""Works out the source for a file of call records, and tests a source against the file's own evidence."""
