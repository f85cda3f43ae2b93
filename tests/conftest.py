import pytest
from hypothesis import settings

from reliability_kernel._language import speaking

settings.register_profile("seeded", derandomize=True, max_examples=40, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def english(monkeypatch):
    """Tests read English messages whatever the system's language, and leak no other."""
    monkeypatch.setenv("RELIABILITY_WORKBOOK_LANG", "en")
    with speaking("en"):
        yield
