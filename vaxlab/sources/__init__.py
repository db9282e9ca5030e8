"""Published figures that more than one study uses."""
