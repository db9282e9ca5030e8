"""One-off drawings, each imported by its own notebook alone."""
