from io import BytesIO

from pypdf import PdfReader

from dialogs.papers.drawing import draw
from dialogs.papers.paper import Paper, Section, Table

FRAME = {"language": "ru", "insurer": "Образец", "letterhead": ["Минск"], "warning": None}
MARKUP = '<3 & #panic("x") *b* _i_ $x$ @ref [c] \\ // -- ~ `r`'


def pages(*sections):
    data = Paper(title="Акт", subtitle="№ 1", sections=sections).model_dump(mode="json") | FRAME
    return PdfReader(BytesIO(draw("paper.typ", data, "paper.pdf"))).pages


def listing(rows):
    return Section(heading="Список", table=Table(header=["Имя", "№"], rows=[["Ян", "1"]] * rows))


def test_markup_is_text_in_every_part_of_a_paper():
    [page] = pages(
        Section(
            heading="Всё 😀",
            facts=[(MARKUP[:12], MARKUP), ("Список", [MARKUP])],
            table=Table(header=[MARKUP, "№"], rows=[[MARKUP, "1"]]),
            paragraphs=[MARKUP],
        )
    )

    assert page.extract_text().count(MARKUP) == 5


def test_an_endless_word_stays_on_the_page():
    [page] = pages(Section(heading="Слово", facts=[("Модель", "Щ" * 200)]))

    lengths = [line.count("Щ") for line in page.extract_text().splitlines()]
    assert sum(lengths) == 200
    assert max(lengths) < 50


def test_a_paper_shrinks_a_little_to_stay_on_one_page_and_no_more():
    assert len(pages(listing(44))) == 1
    assert len(pages(listing(60))) == 2


def test_a_long_list_is_drawn_in_another_process(monkeypatch):
    monkeypatch.setattr("typst.Compiler", None)
    rows = [[f"Примеров {number:0>25}", "1"] for number in range(1000)]

    drawn = pages(Section(heading="Список", table=Table(header=["Имя", "№"], rows=rows)))

    assert rows[-1][0] in drawn[-1].extract_text()
