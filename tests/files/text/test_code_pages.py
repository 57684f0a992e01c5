"""A Windows code page is read as it was written, or asked about."""

import pytest

from resisize.files.text.decoding import decode
from tests.files.samples import faults

WESTERN = [
    *("Peña", "Muñoz-Ibáñez", "José García", "ÁLVAREZ", "¿Qué?", "¡Olé!", "Calle 5ª, Nº 12", "Cañon City"),
    *("Renée", "Hélène", "Côte-d’Or", "crème brûlée", "Cœur d’Alene", "Noël", "Île Bizard", "François", "poète"),
    *("São João", "Conceição", "Camões", "Irmã", "Müller", "Größe", "Søren", "Sæther", "Åsa", "Forlì", "Niccolò"),
    *("155°F", "155 ºF", "68 °C", "¾", "¾in", "¾”", "1½ in.", "1¼”", "½-in.", "12’ 6”", "16×20", "20 m²", "m³/h"),
    *("NÚÑEZ", "IBÁÑEZ", "ORDÓÑEZ", "COMPAÑÍA", "CAÑÓN CITY", "Íñigo", "THÉÂTRE", "AGRÉÉ", "RÖßLER", "„Küche“"),
    *("Nestlé®", "Café™", "José´s", "12´ 6´´", "±½", "yd³"),
    *("“¿Dónde?”", "«\xa0Salon\xa0»"),
    *("“Great room”", "O’Brien’s", "Pick’n Save", "Hawai’i", "pre–action", "hall—east", "BlazeMaster®", "±5 psi"),
]


def sheet(name):
    return f'Lot,Flow\n"{name}",13.5\n'


@pytest.mark.parametrize("name", [*WESTERN, " ".join(WESTERN)])
def test_western_text_is_read(name):
    assert decode(sheet(name).encode("cp1252")) == sheet(name)


@pytest.mark.parametrize(
    ("name", "page"),
    [
        ("Łódź, ul. Świętokrzyska", "cp1250"),
        ("Dvořák, Černý Důl, kuchyně", "cp1250"),
        ("Кухня и большая спальня", "cp1251"),
        ("Κουζίνα και μεγάλο υπνοδωμάτιο", "cp1253"),
        ("Çalışma odası, Boğaziçi", "cp1254"),
        ("ห้องครัว และ ห้องนอนใหญ่", "cp874"),
        ("キッチンと予定表の部屋", "cp932"),
        ("北京市朝阳区建国路，厨房，主卧室，洗衣间，走廊，浴室，阳台", "gbk"),
        ("서울특별시 강남구 테헤란로 주방 침실 현관", "cp949"),
        ("台北市中正區，廚房，主臥室，洗衣間，走廊，陽台", "cp950"),
    ],
)
def test_a_page_is_read_where_no_other_fits(name, page):
    assert decode(sheet(name).encode(page)) == sheet(name)


@pytest.mark.parametrize(
    ("name", "page"),
    [
        *(
            (name, "cp1250")
            for name in ("Mała", "Gdańsk", "Dvořák", "Kovač", "Petrović", "Győr", "Paweł", "Plzeň 1 Město")
        ),
        *((name, "cp1254") for name in ("Yılmaz", "Doğan", "Ayşe")),
        *(("Дом", "cp1251"), ("Οδός", "cp1253"), ("מטבח", "cp1255"), ("台所", "cp932")),
        *(("厨房", "gbk"), ("gpm/√psi", "gbk"), ("주방", "cp949"), ("4월", "cp949")),
        *((name, "mac-roman") for name in ("Café", "Peña", "García", "Ramón", "155°F")),
        ("Garcìa Martìnez Rodrìguez", "cp1252"),
        # One odd word does not make Russian or Slovak of the valid ones beside it.
        ("IBÁÑEZ, AŸ, Çà, BOÎTE", "cp1252"),
        ("Salle à manger, Pièce, Anaïs, Renèe", "cp1252"),
    ],
)
def test_too_little_to_tell_is_asked_about_at_its_line(name, page):
    [fault] = faults(decode, sheet(name).encode(page))
    assert fault.startswith("Line 2, column ") and "UTF-8" in fault


@pytest.mark.parametrize("name", ["Peña, Müller, Côté, Åsa", "Кухня и большая спальня", "厨房 主卧室 洗衣间 走廊"])
def test_damaged_utf8_is_not_taken_for_a_code_page(name):
    assert "encoding" in faults(decode, sheet(name).encode() + b"\xe9")[0]


def test_a_large_western_file_of_numbered_names_is_read():
    text = " ".join(f"Étage{number}" for number in range(100_000))
    assert decode(text.encode("cp1252")) == text
