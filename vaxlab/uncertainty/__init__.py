"""Analyses of any study. Each is `Work` that runs batches on the chain; `vaxlab.analyses` runs it to the end."""
