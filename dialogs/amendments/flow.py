from dialogs.kit.flow import Flow

FLOW = Flow()
