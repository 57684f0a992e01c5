"""Tells the Windows code page of a text by ruling out every other. It never takes the likeliest of several.

All the pages agree on digits, delimiters and quotes, so only the words that are not ASCII need be looked at.
"""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress

WESTERN = "cp1252"
_MOST_BYTES_OF_WORDS, _MOST_HIGH_BYTES = 300_000, 1_000_000
# With fewer different letters than these, a slip in a Western name, or a page that is not known here, could fit.
_FEWEST_LATIN, _FEWEST_OTHER, _FEWEST_HANGUL = 3, 4, 16
_ASCII = bytes(range(128))
# With every digit the same, numbered names are one word.
_TO_WORDS = bytes.maketrans(b',;"123456789', b"   000000000")

# What other code pages, and damaged UTF-8, look like when they are read as Windows-1252.
_NOT_WESTERN = r"""
    [\ufffdƒ‚†‡ˆ‰‹›˜¤¥¦¨¬¯¸ÐÞðþŽžŸÝý]                       # hardly ever typed
    | [^ (]„ | „(?![0-9A-ZÄÖÜ])                             # a German quote that opens no name
    | (?![ß-öø-ÿ]{2}|ÇÃ|ÇÕ|[À-Ý]é|[¼-¾][°×]|[°×±][¼-¾]|é[®™´]|´´|Íñ[a-z]|[ÁÉÍÓÚ]Ñ[AEIOU]
        |(?<=[A-Z])(?:Ñ[ÁÉÍÓÚ]|É[ÉÂ]|[ÄÖÜ]ß))
      [^\x00-\x7f\xa0‘’“”„–—…«»¡¿]{2}                       # a pair that no Western word has
    | [À-ÖØ-öø-ÿ]{3} | [ÂÃâ][^\x00-\x7fÀ-ÿ] | [¡¿«»][^\x00-\x7f]{2}
    | [¡¿«»][^\x00-\x7f\xa0”—…](?![A-Za-z]) | [^\x00-\x7f\xa0‘“«–—…][¡¿]
    | [“”][^\x00-\x7f][“”–—][^\x00-\x7f]
    | [a-z][À-ÖØ-Ý] | [A-Za-z][¡-£§«±³µ¶¹»-¿][a-z]          # a capital or a sign inside a word
    | [A-Za-z0-9/][¡¿] | [a-z]{2}[¹¾] | (?<!ft|in|yd|cm|dm)(?<=[a-z]{2})³
    | (?<![0-9])[£³¹ªº¼¾](?!in|ft|ths?\b|gal|hp|psi)[a-z]{2}
    # Western letters where no Western language puts them: ń, č, ć, ě, ř, ů, ś, ă, ő and the Baltic long vowels.
    | ñ[b-df-hj-np-tv-xz] | [èÈ][aeiouáí] | [aeè]è | oè(?![tm]|\b) | [aiou]æ | æ[aou] | [a-z]{2}æ(?<!tr.)\b
    | [ìù][a-z] | ò[aeo] | ø[aiouáéí] | [PpT]øe | œ(?![uildn]) | Œ[a-hj-tv-z] | ã(?![eios]|\b) | õ(?!e)
    | [âîû]\b(?<!d.) | [âî][aeiou] | ç[b-df-hj-np-tv-z] | ê[bdgkr](?!e)
    | [aeiou]–[aeo][sz]?\b | [a-z]—n\b | [cr]’a\b | ’(?:gu|n)ez\b        # ñ, ó and í as a Mac saves them
"""
_SIGNS = "\x00-\x7f\xa0°²³×‘’“”„–—…«»№€®©™"
_LATIN_ALPHABETS = {
    "cp1250": ("ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "čćđšž", "ăâîşţ"),
    "cp1254": ("âçğıİîöşûü",),
    "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž", "äõöüšž"),
}
# Each page's letters, and what is never written in it. A rule here must hold for all real text in that page:
# one that is too strict lets another page win.
_SCRIPTS = {
    "cp1251": ("Ё-џҐґ", r"[а-я][ЬЪЫ]|\bь[а-я]|[аеиоуыэюя][ыь]|[бвгджзклмнпстфхцчшщ]{6}"),
    "cp1253": ("Ά-ώ½", r"ς[ά-ώ]|[α-ω]{2}σ\b(?!\.)|[άέήίόύώ][α-ω]*[άέήίόύώ][α-ω]*[άέήίόύώ]|[ΐΰ]\b|\b[ΐΰϊϋ]"),
    "cp1255": ("\u05b0-\u05f4\u200e\u200f", r"[ךםןףץ][א-ת]"),
    "cp1256": ("\u060c-\u06d2\u200c-\u200f", r"ة[ء-ي]{2}"),
    "cp874": ("\u0e01-\u0e5b", r"(?<![\u0e01-\u0e5b])[\u0e30-\u0e3a\u0e47-\u0e4e]|[เ-ไ](?![ก-ฮ])|[๐-๙][ก-ฮ][๐-๙]"),
}
# Each two-byte page's letters, the older standard that holds its everyday ones, and the last of those in it.
_EAST_ASIAN = {
    "cp932": ("ぁ-ヾ一-龥", "shift_jis", b"\xea\xa4"),
    "gbk": ("一-龥", "gb2312", b"\xf7\xfe"),
    "cp949": ("가-힣", "euc_kr", b"\xc8\xfe"),
    "cp950": ("一-龥", "big5", b"\xc6\x7e"),
}
_EAST_ASIAN_SIGNS = "\u3000-\u303f\uff01-\uff5e·√℃㎡"


class UnclearEncodingError(ValueError):
    """`offset` is that of the first byte that cannot be read for certain."""

    def __init__(self, offset: int) -> None:
        self.offset = offset


def code_page_of(content: bytes) -> str:
    """Return the code page of bytes that are not UTF-8. Raises UnclearEncodingError.

    >>> code_page_of("Peña".encode("cp1252")), code_page_of("Łódź, Świętokrzyska".encode("cp1250"))
    ('cp1252', 'cp1250')
    """
    high = content.translate(None, _ASCII)
    first = content.index(high[:1])
    if len(high) > _MOST_HIGH_BYTES:
        raise UnclearEncodingError(first)
    spaced = content.translate(_TO_WORDS)
    words = b" ".join(dict.fromkeys(word for word in spaced.split() if not word.isascii()))
    if len(words) > _MOST_BYTES_OF_WORDS:
        raise UnclearEncodingError(first)
    western = words.decode(WESTERN, "replace")
    odd = re.search(_NOT_WESTERN, western, re.VERBOSE)
    if not odd:
        return WESTERN
    readings = dict(_readings(words))
    if len(readings) == 1 and not _mostly_utf8(words):
        [page] = readings.values()
        if _has_enough_evidence(words, page):
            return page
    start = words.rfind(b" ", 0, odd.start()) + 1
    odd_word = words[start:].partition(b" ")[0]
    raise UnclearEncodingError(spaced.index(odd_word) + odd.start() - start)


def _readings(words: bytes) -> Iterator[tuple[str, str]]:
    """The text in each page that cannot be ruled out."""
    # Korean always reads as Chinese too, but about half of Chinese characters do not read as Korean.
    korean = "".join(set(_letters(words.decode("euc_kr", "replace"))))
    only_hangul = len(korean) >= _FEWEST_HANGUL and re.fullmatch("[가-힣]+", korean)
    east_asian = ["cp949"] if only_hangul else list(_EAST_ASIAN)
    for page in (*_LATIN_ALPHABETS, *_SCRIPTS, *east_asian):
        with suppress(UnicodeError):
            text = words.decode(page)
            if _is_possible(text, page):
                yield text, page


def _is_possible(text: str, page: str) -> bool:
    if page in _LATIN_ALPHABETS:
        # One language has all the letters, and none has five accents in a row.
        used = "".join(set(text))
        alphabets = (f"[{_SIGNS}{letters}{letters.upper()}]*" for letters in _LATIN_ALPHABETS[page])
        return any(re.fullmatch(each, used) for each in alphabets) and not re.search("[À-ž]{5}", text)
    if re.search(r"[A-Za-z][^\W\x00-\x7f²³]{1,2}[a-z]", text):  # An accent, misread as a letter of another script.
        return False
    if page in _SCRIPTS:
        letters, never = _SCRIPTS[page]
        return not re.search(f"[^{_SIGNS}{letters}]|{never}", text)
    # A name may have a rare character, so only a text with many is ruled out.
    letters, standard, last = _EAST_ASIAN[page]
    usual = Counter(re.findall(f"[{letters}]", text))
    everyday = sum(count for letter, count in usual.items() if b"\x81" < letter.encode(standard, "ignore") <= last)
    return everyday >= len(_letters(text)) * 0.7


def _letters(text: str) -> str:
    return re.sub(f"[{_SIGNS}{_EAST_ASIAN_SIGNS}]+", "", text)


def _has_enough_evidence(words: bytes, page: str) -> bool:
    """A word that is valid as a Western one is no evidence. Nor is a letter of another script among ASCII ones."""
    is_odd = re.compile(_NOT_WESTERN, re.VERBOSE).search
    odd = b" ".join(word for word in words.split() if is_odd(word.decode(WESTERN, "replace")))
    text = odd.decode(page)
    if page not in _LATIN_ALPHABETS:
        text = "".join(re.findall(r"(?<![A-Za-z])[^\x00-\x7f]{2,}+(?![A-Za-z])", text))
    changed = set(text) - set(odd.decode(WESTERN, "replace"))
    letters = {letter.lower() for letter in changed if letter.isalpha() and not letter.isascii()}
    return len(letters) >= (_FEWEST_LATIN if page in _LATIN_ALPHABETS else _FEWEST_OTHER)


def _mostly_utf8(words: bytes) -> bool:
    valid = words.decode("utf-8", "ignore").encode()
    return len(valid.translate(None, _ASCII)) > len(words.translate(None, _ASCII)) * 0.7
