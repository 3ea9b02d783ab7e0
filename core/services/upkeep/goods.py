from collections.abc import Mapping

from core.services.orders import Goods
from core.storage.orders import Purpose

GOODS: Mapping[Purpose, Goods] = {}
