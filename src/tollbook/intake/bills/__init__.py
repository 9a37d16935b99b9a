"""Works out the source for a bill, and what must be asked before it is saved."""
