"""Questions, marking and generated sentences. Nothing here needs a screen."""
