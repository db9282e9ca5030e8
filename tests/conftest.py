from hypothesis import Phase, settings

# Shrinking a failure over a study's seventy inputs takes minutes.
settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=40, phases=[Phase.explicit, Phase.generate]
)
settings.load_profile("seeded")
