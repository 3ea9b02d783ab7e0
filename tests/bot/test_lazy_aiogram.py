import subprocess
import sys

from tests.support.process import PROJECT

CHECK = """
import gc, os
gc.disable()
from bot.lazy_aiogram import import_aiogram
import_aiogram()
from aiogram import methods, types
from pydantic import BaseModel

found = [getattr(package, name) for package in (types, methods) for name in package.__all__]
models = [item for item in found if isinstance(item, type) and issubclass(item, BaseModel)]
assert len(models) > 400
assert not [model for model in models if model.__pydantic_complete__]
assert not [model for model in models if model.model_rebuild(raise_errors=False) is False]
os._exit(0)  # Taking the models apart again is slow, and proves nothing.
"""


def test_no_model_is_built_at_import_and_every_one_can_be_later():
    subprocess.run([sys.executable, "-c", CHECK], cwd=PROJECT, check=True, timeout=120)
