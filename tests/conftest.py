import shutil

import pytest
from hypothesis import HealthCheck, settings
from support import SAMPLES

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=120, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def _cache_of_the_tests(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("TEI_SCANSION_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture
def workshop(tmp_path, monkeypatch):
    """An empty working folder with a copy of the samples."""
    shutil.copytree(SAMPLES, tmp_path / "samples")
    monkeypatch.chdir(tmp_path)
    return tmp_path
