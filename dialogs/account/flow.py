"""The personal account: pension and life contracts."""

from core.storage.contracts import Line
from core.storage.orders import Purpose
from dialogs.account import (
    chart,
    pages,
    particulars,
    paying,
    pensions,
    reviews,
    staff,
    statements,
    stopping,
)
from dialogs.account.routes import AccountRoute
from dialogs.kit.flow import Command, Flow, Sale
from dialogs.kit.voice import phrase
from dialogs.routes import Route

FLOW = Flow(
    routes={
        Route.ACCOUNT: pages.entrance,
        AccountRoute.ALL_SAVINGS: pages.contract_list,
        Route.SAVINGS: pages.contract_page,
        AccountRoute.BALANCE_STEPS: pages.balance_steps,
        AccountRoute.SAVINGS_TERMS: particulars.terms_page,
        AccountRoute.SAVINGS_RULES: particulars.send_rules,
        AccountRoute.SAVINGS_POLICY: particulars.send_policy,
        AccountRoute.SEND_CHART: chart.send_chart,
        AccountRoute.CHART: chart.chart_page,
        AccountRoute.PAY_PREMIUMS: paying.pay,
        AccountRoute.PAY_AHEAD: paying.pay_ahead,
        AccountRoute.PREMIUM_BILLED: paying.billed,
        AccountRoute.OFFER_BONUS: paying.offer_bonus,
        AccountRoute.PAY_FROM_BONUS: paying.pay_from_bonus,
        AccountRoute.CHOOSE_PERIOD: statements.choose_period,
        AccountRoute.STATEMENT: statements.statement_page,
        AccountRoute.STATEMENT_FILE: statements.send_statement,
        AccountRoute.IF_I_STOP: stopping.if_i_stop,
        AccountRoute.STOPPING_STEPS: stopping.stopping_steps,
        AccountRoute.PENSIONS: pensions.pensions,
        AccountRoute.PENSION_STEPS: pensions.pension_steps,
        AccountRoute.FAMILY_PENSION: pensions.ask_about_spouse,
    },
    staff_routes={
        AccountRoute.STAFF_STATEMENT: staff.send_statement,
        AccountRoute.STAFF_SAVINGS_POLICY: staff.send_policy,
    },
    forms=[statements.PERIOD, pensions.FAMILY],
    commands=[Command("account", Route.ACCOUNT, phrase("Pension and savings"))],
    deep_links={"account": Route.ACCOUNT},
    sales={Purpose.SAVINGS_PREMIUM: Sale(paying.paid, renew=Route.ACCOUNT())},
    reviews={Line.PENSION: reviews.review, Line.LIFE: reviews.review},
)
