"""Great Expectations suites for the inputs and the outputs."""
