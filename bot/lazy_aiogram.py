"""Importing aiogram without building a validator for each of its hundreds of models.

The bot uses a few dozen, and pydantic builds those on first use. That saves about 100 MB, and
more than half of the time to start.
"""

import sys
from importlib import import_module
from typing import Any
from unittest.mock import patch

from pydantic import BaseModel


def import_aiogram() -> None:
    """Call it before anything else imports aiogram."""
    names: dict[str, Any] = {}
    models: list[type[BaseModel]] = []

    def postpone(model: type[BaseModel], /, **options: Any) -> None:
        names.update(options.get("_types_namespace") or {})
        models.append(model)

    with (
        patch.object(BaseModel, "model_rebuild", classmethod(postpone)),
        patch.dict(BaseModel.model_config, defer_build=True),
    ):
        import_module("aiogram")
    # aiogram hands a rebuild the names that the annotations use. A later one looks in the module.
    for module in {sys.modules[model.__module__] for model in models}:
        vars(module).update(names | vars(module))
