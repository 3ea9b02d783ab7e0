import pytest

from core.accident import Circumstance, Event, Option, Variant, checklist

ALWAYS = {
    Event.INJURY: {"policy", "medical_certificate", "sick_note", "payee_id"},
    Event.DISABILITY: {"policy", "medical_certificate", "sick_note", "payee_id"},
    Event.DEATH: {"policy", "death_certificate", "cause_of_death", "payee_id"},
}


@pytest.mark.parametrize(
    ("variant", "event", "circumstances", "further"),
    [
        ("standard", "injury", "", ""),
        ("standard", "injury", "sexual_assault", "investigators_certificate"),
        ("standard", "death", "heirs_claim", "inheritance_certificate"),
        ("basic", "disability", "", "disability_finding"),
        ("special", "disability", "", "disability_finding work_accident_report"),
        ("at_work", "injury", "away_from_workplace", "work_accident_report"),
        ("at_work", "death", "", "work_accident_report"),
        ("at_work", "death", "away_from_workplace", ""),
        ("motor", "death", "", "road_accident_report"),
        ("guests", "injury", "", "proof_of_visit holders_report"),
        ("event_visitors", "death", "", "proof_of_visit holders_report"),
        ("crew", "injury", "", "air_accident_report proof_of_boarding"),
        (
            "crew",
            "death",
            "missing_person",
            "air_accident_report proof_of_boarding court_declaration_of_death",
        ),
        ("parachutists", "injury", "", "jump_clearance holders_report"),
        ("parachutists", "injury", "air_accident", "jump_clearance air_accident_report"),
    ],
)
def test_checklist(variant, event, circumstances, further):
    items = checklist(Variant(variant), Event(event), [*map(Circumstance, circumstances.split())])
    assert sorted(item.evidence for item in items) == sorted([*ALWAYS[event], *further.split()])


def test_only_the_sick_note_is_optional_and_trip_cover_needs_the_trips_order():
    items = checklist(Variant.AT_WORK, Event.INJURY, options=[Option.BUSINESS_TRIPS_ONLY])
    assert [item.evidence for item in items if not item.required] == ["sick_note"]
    assert (items[-1].evidence, items[-1].clause) == ("business_trip_order", "16.2.7")
