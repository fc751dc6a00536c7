from collections import Counter

import pytest
from hypothesis import settings

collect_ignore = ["mutation"]  # it needs the tools that only `make mutate` installs

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=40)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Of a test that is marked ``sample(n)``, all cases but every n-th are slow."""
    counts = Counter()
    for item in items:
        if mark := item.get_closest_marker("sample"):
            if counts[item.function] % mark.args[0]:
                item.add_marker("slow")
            counts[item.function] += 1
