"""What a segment cedes: its treaties, applied to its claims and to its selected ultimates."""
