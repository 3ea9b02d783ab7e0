from core.storage.documents import Document
from dialogs.kit.context import Context


async def show_to_staff(
    context: Context, staff_id: int, document: Document, caption: str = ""
) -> None:
    """The one way for a client's document to reach staff, so every view is in the audit log."""
    await context.tx.audit(staff_id, "document_viewed", document=document.id)
    context.mail.send_document(staff_id, document, caption)
