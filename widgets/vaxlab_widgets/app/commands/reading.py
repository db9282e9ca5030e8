"""`vaxlab read`."""

COMMANDS = ()
