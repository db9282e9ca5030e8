"""What the studies' epidemic models share."""
