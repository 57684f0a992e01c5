"""Text is read as it was written, however short it is and however it was saved."""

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
    *("°", "½", "×", "’", "1½", "12½×14¾"),
]


FILES = ["{}", "Den {}\n", 'Lot,Flow\r\n"{}",13.5\r\n', "Node\tElevation\r\n{}\t0\r\n", '{{"name": "{}"}}']


# Excel's "CSV", "CSV UTF-8" and "Unicode text", and Notepad's four choices.
@pytest.mark.parametrize(
    ("encoding", "mark"),
    [("cp1252", ""), ("utf-8", ""), ("utf-8", "\ufeff"), ("utf-16-le", "\ufeff"), ("utf-16-be", "\ufeff")],
)
@pytest.mark.parametrize("file", FILES)
def test_a_short_file_with_one_word_that_is_not_ascii_is_read(file, encoding, mark):
    texts = [file.format(name) for name in WESTERN]
    assert [decode((mark + text).encode(encoding)) for text in texts] == texts


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("name", ["Łódź", "Кухня", "Οδός", "מטבח", "厨房", "gpm/√psi", "⅜ in.", "🏠"])
def test_unicode_is_read_in_any_script(name, encoding):
    assert decode(f"Lot\n{name}".encode(encoding)) == f"Lot\n{name}"


@pytest.mark.parametrize("content", [b"Lot\n\x81", "Lot,Flow".encode("utf-16-le"), "Lot".encode("utf-16")[:-1]])
def test_other_bytes_are_refused_with_the_way_to_save_them(content):
    [fault] = faults(decode, content)
    assert "Save the file as UTF-8" in fault


def test_a_large_western_file_of_numbered_names_is_read():
    text = " ".join(f"Étage{number}" for number in range(100_000))
    assert decode(text.encode("cp1252")) == text
