"""Loading and the per-call models on Apache Spark."""
