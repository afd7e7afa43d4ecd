import os
import shutil

import pytest


def program(name, *also_in):
    """The path of an outside program; the test is skipped without it."""
    found = shutil.which(name, path=os.pathsep.join([os.environ["PATH"], *map(str, also_in)]))
    if found is None:
        pytest.skip(f"{name} is not installed")
    return found
