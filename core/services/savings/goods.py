from collections.abc import Mapping

from core.services.orders import Goods
from core.services.savings import joining, premiums
from core.storage.orders import Purpose

GOODS: Mapping[Purpose, Goods] = {
    Purpose.SAVINGS_APPLICATION: Goods(joining.price_order, joining.issue),
    Purpose.SAVINGS_PREMIUM: Goods(premiums.price_order, premiums.accept),
}
