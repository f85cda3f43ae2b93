"""What a notebook calls: live results, controls and answer fields."""
