"""What the three Mykolaiv practicals share."""
