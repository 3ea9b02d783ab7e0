import pytest


@pytest.fixture
def world(stopped_world):
    """An import needs no running bot."""
    return stopped_world
