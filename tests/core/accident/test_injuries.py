import pytest

from tests.core.accident.builders import ACCIDENT, contract, paid


@pytest.mark.parametrize(
    ("query", "articles"),
    [
        ("109", "109"),
        ("1", "1"),
        ("ст. 30", "30а 30б"),
        ("Article 30A", "30а"),
        ("№ 80 б", "80б"),
        ("СОТРЯСЕНИЕ", "2"),
        ("перелом руки", "62 63 64"),
        ("лучевой кости", "63"),
        ("Закрытый перелом лучевой кости левой руки", "63"),
        ("сломал палец ноги", "73"),
        ("перелом ключица", "60"),
        ("ребро", "30а 30б"),
        ("легкое", "31"),
        ("апёк", "80а 80б"),
        ("сківіца", "21"),
        ("broken nose", "20"),
        ("burns", "80а 80б"),
        ("999", ""),
        ("простуда", ""),
        ("", ""),
        ("(.*", ""),
    ],
)
def test_search(query, articles):
    assert " ".join(entry.article for entry in ACCIDENT.injuries.search(query)) == articles


def test_an_article_goes_into_a_claim_as_it_is():
    assert ACCIDENT.injuries.get("30") is None
    assert paid(contract(), "injury", injuries=[ACCIDENT.injuries.get("30б")]).benefit == 400
