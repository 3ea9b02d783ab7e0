from core.storage.tasks import Kind
from dialogs.kit.flow import Flow, Work
from dialogs.kit.voice import phrase
from dialogs.settlement import (
    approving,
    asking,
    assessing,
    paying,
    refusing,
    verifying,
    viewing,
    workbench,
)
from dialogs.settlement.routes import SettleRoute

FLOW = Flow(
    staff_routes={
        SettleRoute.CLAIM_RECORD: viewing.record,
        SettleRoute.CLAIM_FILES: viewing.file_list,
        SettleRoute.SEND_CLAIM_FILES: viewing.send_files,
        SettleRoute.VERIFY: verifying.verify,
        SettleRoute.ASK_FOR_MORE: asking.ask_for_more,
        SettleRoute.MARK_COMPLETE: workbench.mark_complete,
        SettleRoute.ASSESS: assessing.assess,
        SettleRoute.REFUSE: refusing.refuse,
        SettleRoute.PROPOSAL: approving.proposal_page,
        SettleRoute.CONFIRM: approving.confirm,
        SettleRoute.SEND_BACK: approving.send_back,
        SettleRoute.RECORD_PAYOUT: paying.record_payout,
    },
    forms=[
        verifying.VERIFICATION,
        asking.REQUEST,
        assessing.ASSESSMENT,
        refusing.REFUSAL,
        paying.PAYMENT,
    ],
    work={
        Kind.CLAIM: Work(
            phrase("🩹 Claim"), workbench.summary, workbench.workbench, workbench.open_to_all
        )
    },
)
