"""What a run leaves in `out/`."""
