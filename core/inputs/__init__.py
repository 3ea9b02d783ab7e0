"""Reading what people type. Each parser returns a value, or raises BadInput or Ambiguous."""

from core.inputs.dates import parse_birth_date, parse_date
from core.inputs.errors import Ambiguous, BadInput, Problem
from core.inputs.identifiers import parse_iban, parse_plate, parse_unp
from core.inputs.names import parse_name
from core.inputs.numbers import parse_amount, parse_count, parse_percent, parse_rate
from core.inputs.personal_number import PersonalNumber, Sex, parse_personal_number
from core.inputs.phones import parse_phone
from core.inputs.text import parse_text

__all__ = [
    "Ambiguous",
    "BadInput",
    "PersonalNumber",
    "Problem",
    "Sex",
    "parse_amount",
    "parse_birth_date",
    "parse_count",
    "parse_date",
    "parse_iban",
    "parse_name",
    "parse_percent",
    "parse_personal_number",
    "parse_phone",
    "parse_plate",
    "parse_rate",
    "parse_text",
    "parse_unp",
]
