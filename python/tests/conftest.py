import random
from pathlib import Path

import pytest


@pytest.fixture
def root():
    return Path(__file__).parents[2]


@pytest.fixture
def endless():
    """A pack with no quick proof: its values are a little above its huge weights."""
    draw = random.Random(1)
    weights = [draw.randrange(2**53) for _ in range(200)]
    return [weight + 2**49 for weight in weights], weights, sum(weights) // 2
