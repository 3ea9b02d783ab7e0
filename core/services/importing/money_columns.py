"""The columns of files of payments and of bonuses."""

from core.services.importing import cells
from core.services.importing import columns as c
from core.services.importing.columns import optional, required
from core.tables import Column, day

# A plain «Дата» is neither kind's, or a file of bonuses could pass for one of payments.
PAID_ON = required("Дата платежа | payment date | paid on | Дата оплаты | Дата поступления", day)
PAID = required("Сумма платежа | amount | payment | Сумма | Сумма оплаты", cells.amount)
RATE = optional("Курс | rate | exchange rate", cells.rate)
DOCUMENT = optional(
    "Номер документа | document | reference | № документа | Номер платёжки", cells.identifier
)
CREDITED_ON = required("Дата начисления | bonus date | credited on", day)
BONUS = required("Сумма бонуса | bonus | amount | Бонус | Сумма", cells.amount)

PAYMENTS: tuple[Column[object], ...] = (
    *(c.NUMBER, c.ACCOUNT, PAID_ON, PAID, c.CURRENCY, RATE, DOCUMENT),
)
BONUSES: tuple[Column[object], ...] = (c.NUMBER, c.ACCOUNT, CREDITED_ON, BONUS, c.CURRENCY)
