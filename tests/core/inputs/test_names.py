import pytest

from core.inputs import BadInput, Problem, parse_name


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("иванов иван иванович", "Иванов Иван Иванович"),
        ("  ЁЛКИН\nПЁТР ", "Ёлкин Пётр"),
        ("иВАНОВ ИВан", "Иванов Иван"),
        ("Иванов, Иван.", "Иванов Иван"),
        ("кавалёў ўладзімір", "Кавалёў Ўладзімір"),
        ("Iваноў Вiктар", "Іваноў Віктар"),
        ("Ковалев Андреи\u0306", "Ковалев Андрей"),
        ("петрова – водкина анна-мария", "Петрова-Водкина Анна-Мария"),
        *((f"ПРЫКЛАДАВА ДАР{mark}Я", "Прыкладава Дар’я") for mark in "'’ʼ`‘´"),
        ("д'якаў в'ячаслаў", "Д’якаў В’ячаслаў"),
        ("sean o'sample", "Sean O’Sample"),
        ("Жанна д'Образец", "Жанна д’Образец"),
        ("ronald McSample", "Ronald McSample"),
        ("МакПример Иван", "МакПример Иван"),
        ("Anna van der Sample", "Anna van der Sample"),
        ("Примеров Али Гусейн оглы", "Примеров Али Гусейн оглы"),
        ("ли ван", "Ли Ван"),
        ("ЯН ЛИ", "Ян Ли"),
        ("łukasz müller", "Łukasz Müller"),
    ],
)
def test_names(text, name):
    assert parse_name(text) == name
    assert parse_name(name) == name


BAD_NAMES = {
    Problem.EMPTY: [" \n"],
    Problem.NAME_ONE_WORD: ["Иван", "Анна-Мария"],
    Problem.NAME_INITIALS: ["Иванов И.И.", "И.Иванов", "Иванов И И", "Иванов ИП", "Иванов Ив."],
    Problem.NAME_DIGITS: ["Иванов Иван 1990", "Иван0в Иван"],
    Problem.NAME_SYMBOLS: [
        "<b>Иван</b> Иванов",
        "Иван 😀",
        "Иван_Иванов",
        "Иван Иванов-",
        "王 小明",
        ".",
    ],
    Problem.NAME_MIXED_ALPHABETS: ["Ивaнов Иван", "Ivаn Ivanov"],
    Problem.TOO_LONG: ["Раз Два Три Четыре Пять Шесть", "Иван " + "я" * 100],
}


@pytest.mark.parametrize(
    ("text", "problem"), [(text, key) for key in BAD_NAMES for text in BAD_NAMES[key]]
)
def test_bad_names(text, problem):
    with pytest.raises(BadInput) as caught:
        parse_name(text)
    assert caught.value.problem is problem
