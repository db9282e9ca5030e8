"""The arithmetic of health economics, with no knowledge of any study."""
