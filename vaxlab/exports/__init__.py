"""Results that leave the lesson."""
