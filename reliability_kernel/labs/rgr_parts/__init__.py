"""What the five works of the RGR manual have in common."""
