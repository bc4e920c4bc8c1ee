import shutil

import pytest
from hypothesis import HealthCheck, settings
from support import SAMPLES

ANYTHING = """<grammar xmlns="http://relaxng.org/ns/structure/1.0"><start><ref name="any"/></start>
<define name="any"><element><anyName/>
  <zeroOrMore><choice><attribute><anyName/></attribute><text/><ref name="any"/></choice></zeroOrMore>
</element></define></grammar>"""

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=120, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def _cache_of_the_tests(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("TEI_SCANSION_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(scope="session", autouse=True)
def _store_of_the_tests(tmp_path_factory):
    """Keep the tests away from the user's schemas and from the network. Their tei_all allows every document."""
    store = tmp_path_factory.mktemp("schemas")
    (store / "tei_all.rng").write_text(ANYTHING)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("TEI_SCANSION_SCHEMAS", str(store))
        patch.setenv("TEI_SCANSION_TEI_ALL", "no address")
        yield


@pytest.fixture
def empty_store(tmp_path, monkeypatch):
    """The folder of a store of schemas that does not exist yet."""
    monkeypatch.setenv("TEI_SCANSION_SCHEMAS", str(tmp_path / "store"))
    return tmp_path / "store"


@pytest.fixture
def workshop(tmp_path, monkeypatch):
    """An empty working folder with a copy of the samples."""
    shutil.copytree(SAMPLES, tmp_path / "samples")
    monkeypatch.chdir(tmp_path)
    return tmp_path
