"""The columns of files of pension and of life contracts: one row for each account."""

from core.life import Cover, MainEvents
from core.pension import Sex, Variant
from core.services.importing import cells
from core.services.importing import columns as c
from core.services.importing.columns import optional, required
from core.tables import Column, day

VARIANT = required(
    "Вариант | variant | Вариант страхования",
    cells.one_of(
        {
            **{variant: variant.value for variant in Variant},
            Variant.CHOSEN_TERM: "Правила № 2",
        }
    ),
)
SEX = required(
    "Пол | sex | Пол застрахованного",
    cells.one_of({Sex.MALE: "м,муж,мужской,m", Sex.FEMALE: "ж,жен,женский,f"}),
)
LAST_DAY = Column(c.LAST_DAY.headers, day, required=False)
YIELD = optional("Норма доходности | yield percent | yield | Доходность", cells.percent)
LOAD = optional("Нагрузка | load percent | load", cells.percent)
DEATH_LIMIT = optional("Лимит: смерть | death limit", cells.amount_or_zero)
DEATH_PREMIUM = optional("Часть взноса: смерть | death part", cells.amount_or_zero)
DISABILITY_LIMIT = optional("Лимит: инвалидность | disability limit", cells.amount_or_zero)
DISABILITY_PREMIUM = optional("Часть взноса: инвалидность | disability part", cells.amount_or_zero)

PENSION: tuple[Column[object], ...] = (
    *(c.NUMBER, c.ACCOUNT, VARIANT, c.START, LAST_DAY, c.SUM, c.PREMIUM, c.CURRENCY),
    *(c.SAVINGS_PLAN, YIELD, LOAD, *c.PARTIES, SEX, c.LEFT, c.SIGNED, c.ENDED),
    *(DEATH_LIMIT, DEATH_PREMIUM, DISABILITY_LIMIT, DISABILITY_PREMIUM, *c.HEIRS),
)

EVENTS = required(
    "Основные риски | events | main events",
    cells.one_of(
        {
            MainEvents.SURVIVAL_AND_DEATH: "дожитие и смерть,смешанное",
            MainEvents.SURVIVAL: "дожитие",
            MainEvents.DEATH: "смерть",
        }
    ),
)
PAID_THROUGH = optional("Оплачено по | paid through", day)
BALANCE = optional("Остаток на счёте | balance", cells.amount_or_zero)
BALANCE_ON = optional("Дата остатка | balance on | balance date", day)
DISABLED_ON = optional("Дата инвалидности | disabled on", day)
RIDERS = {
    cover: (
        optional(f"Сумма: {title} | {cover} sum", cells.amount_or_zero),
        optional(f"Взнос: {title} | {cover} premium", cells.amount_or_zero),
    )
    for cover, title in {
        Cover.ACCIDENTAL_DEATH: "смерть от НС",
        Cover.DISABILITY: "инвалидность",
        Cover.ACCIDENTAL_DISABILITY: "инвалидность от НС",
        Cover.INJURY: "травма",
        Cover.SICK_LEAVE: "нетрудоспособность",
        Cover.ACCIDENTAL_SICK_LEAVE: "нетрудоспособность от НС",
    }.items()
}

LIFE: tuple[Column[object], ...] = (
    *(c.NUMBER, c.ACCOUNT, EVENTS, c.START, c.LAST_DAY, c.SUM, c.PREMIUM, c.CURRENCY),
    *(c.SAVINGS_PLAN, PAID_THROUGH, BALANCE, BALANCE_ON, *c.PARTIES),
    *(c.LEFT, c.SIGNED, c.ENDED, DISABLED_ON),
    *(column for pair in RIDERS.values() for column in pair),
    *c.HEIRS,
)
