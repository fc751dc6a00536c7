from hypothesis import settings

collect_ignore = ["mutation"]  # it needs the tools that only `make mutate` installs

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=40)
settings.load_profile("seeded")
