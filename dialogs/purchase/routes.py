from enum import auto

from dialogs.routes import Routes


class PurchaseRoute(Routes):
    NEW_INVOICE = auto()
    BOUGHT = auto()
