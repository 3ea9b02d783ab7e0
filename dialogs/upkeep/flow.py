"""All that can happen to an accident policy after its sale, put together."""

from core.services.upkeep import asking
from core.storage.contracts import Line
from core.storage.tasks import Kind
from dialogs.kit.flow import Flow
from dialogs.upkeep import (
    addenda,
    change_requests,
    changing,
    ending,
    handover,
    managing,
    paying,
    renewal_requests,
    renewing,
    returns,
    reviews,
)
from dialogs.upkeep.routes import UpkeepRoute

FLOW = Flow(
    routes={
        UpkeepRoute.MANAGE_POLICY: managing.manage,
        UpkeepRoute.POLICY_LIMITS: managing.limits,
        UpkeepRoute.POLICY_SCHEDULE: managing.schedule,
        UpkeepRoute.RENEWAL_REMINDERS: managing.switch_reminders,
        UpkeepRoute.POLICY_ADDENDA: addenda.addenda_list,
        UpkeepRoute.POLICY_ADDENDUM: addenda.send_addendum,
        UpkeepRoute.PAY_POLICY_PART: paying.pay_part,
        UpkeepRoute.PAY_POLICY_CHANGE: paying.pay_change,
        UpkeepRoute.PAY_POLICY_RENEWAL: paying.pay_renewal,
        UpkeepRoute.POLICY_BILLED: paying.billed,
        UpkeepRoute.RENEW_POLICY: renewing.renew,
        UpkeepRoute.CHANGE_POLICY: changing.change_policy,
        UpkeepRoute.CONSENT_TO_CHANGE: change_requests.consent,
        UpkeepRoute.TAKE_POLICY_OVER: handover.take_over,
        UpkeepRoute.END_POLICY: ending.end_policy,
        UpkeepRoute.DIRECT_RETURN: returns.direct,
    },
    staff_routes={
        UpkeepRoute.APPROVE_POLICY_CHANGE: change_requests.approve,
        UpkeepRoute.PRICE_POLICY_RISK: change_requests.price_risk,
        UpkeepRoute.APPROVE_POLICY_RENEWAL: renewal_requests.approve,
        UpkeepRoute.APPROVE_POLICY_ENDING: ending.approve,
        UpkeepRoute.STAFF_PASS_POLICY_ON: changing.pass_on_by_staff,
        UpkeepRoute.STAFF_HANDOVER_LINK: handover.new_link,
        UpkeepRoute.STAFF_END_POLICY: ending.end_policy,
        UpkeepRoute.STAFF_ADDENDA: addenda.addenda_list,
        UpkeepRoute.STAFF_ADDENDUM: addenda.send_addendum,
        UpkeepRoute.RECORD_PREMIUM_RETURN: returns.record,
    },
    forms=[
        changing.CHANGE,
        change_requests.RISK,
        handover.TAKEOVER,
        renewing.RENEWAL,
        renewal_requests.APPROVING,
        ending.ENDING,
        returns.DESTINATION,
        returns.REPAYMENT,
    ],
    deep_links={handover.DEEP_LINK: UpkeepRoute.TAKE_POLICY_OVER},
    sales=paying.SALES,
    work={Kind.PREMIUM_RETURN: returns.WORK},
    requests={
        **change_requests.KINDS,
        asking.RENEWAL: renewal_requests.REQUEST,
        asking.ENDING: ending.REQUEST,
    },
    reviews={Line.ACCIDENT: reviews.review},
)
