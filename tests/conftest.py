import os
import pickle

import pytest
from filelock import FileLock

import proofs_check


def pytest_addoption(parser):
    parser.addoption("--all-mutants", action="store_true", help="alter claims in every place")


def pytest_collection_modifyitems(items):
    """The tests of the full audit go first, and so to one process. No other waits for it then."""
    items.sort(key=lambda item: "audit" not in item.fixturenames)


@pytest.fixture(scope="session")
def audit(tmp_path_factory):
    """The full audit, computed once for all of the run's test processes."""
    folder = tmp_path_factory.getbasetemp()
    saved = (folder.parent if "PYTEST_XDIST_WORKER" in os.environ else folder) / "audit.pickle"
    with FileLock(saved.with_suffix(".lock")):
        if not saved.exists():
            saved.write_bytes(pickle.dumps(proofs_check.verify()))
    return pickle.loads(saved.read_bytes())


@pytest.fixture(scope="session")
def results(audit):
    return {result.claim.id: result for result in audit.claims}
