"""What a workspace keeps: loaded calls, their daily roll-up and closed periods."""
