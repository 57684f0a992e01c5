"""Guesses a room's kind from its name. A kind that can go without sprinklers (P2904.1.1) needs a name beyond doubt."""

import re
import unicodedata

_WHICH = (
    r"main|master|mstr|primary|guest|kids?|owners?|his|hers?|front|back|rear|side|north|south|east|west|small|large"
)
_WHERE = r"upstairs|downstairs|upper|lower|first|second|third|1st|2nd|3rd|floor|level"
_BEDROOM = r"bed ?rooms?|bed|bdrm|br|mbr"
# For each kind: what the name must end in, and the words that may come before besides _WHICH and _WHERE.
_EXCEPTED = {
    "bathroom": (
        r"bath ?(?:room|rm)?|powder(?: room| rm)?|wc|water closet|toilet(?: room)?|restroom|washroom|en ?suite",
        r"half|full|hall|basement|shared|jack (?:and|&|n) jill|en ?suite|1/2|3/4",
    ),
    "closet": (r"closet|wic|linen|walk in", rf"walk in|reach in|coats?|linen|clothes|hall|entry|foyer|{_BEDROOM}"),
    "pantry": (r"pantry", r"walk in|kitchen"),
    "garage": (r"garage", r"attached|detached|single|double|(?:one|two|three|\d) ?car"),
    "carport": (r"car ?port", r"attached|open|(?:one|two|\d) ?car"),
    "porch": (r"porch", r"covered|open|exterior|entry"),
    "unheated_entry": (r"unheated (?:entry|mud ?room|vestibule)", r"exterior"),
    "attic": (r"attic", r"unfinished"),
    "crawl_space": (r"crawl ?space|crawl", r"unfinished"),
}
_ORDINARY = {
    "kitchen": r"kitchen(?:ette)?|kit",
    "living": r"living|family|great ?room|lounge|sitting|parlor|rec(?:reation)?|lr",
    "bedroom": rf"{_BEDROOM}|nursery|guest ?room|(?:master|primary|main) suite",
    "dining": r"dining|dinette|breakfast",
    "utility": r"laundry|utility|furnace|mech(?:anical)?|boiler|water heater|hvac",
    "hall": r"hall(?:way)?|corridor|stair(?:s|way|well|case)?|foyer|entry(?:way)?|landing",
    "basement": r"basement|cellar",
}
EXCEPTED_KINDS = frozenset({*_EXCEPTED, "similar_area", "concealed_space"})


def guess_room_type(name: str) -> str:
    """Return the kind of room that a name suggests, or "other", which is ordinary living space.

    >>> [guess_room_type(name) for name in ("Main bed", "2-car garage", "Garage apartment", "Bath and laundry")]
    ['bedroom', 'garage', 'other', 'utility']
    """
    plain = re.sub(r"['’]s\b", "", unicodedata.normalize("NFKC", name[:200]).casefold().replace("⁄", "/"))
    words = " ".join(re.sub(r"[-_.#()'’]", " ", plain).split())
    for kind, (ending, before) in _EXCEPTED.items():
        last = re.search(rf"(?:^| )(?:{ending})(?: ?\d{{1,3}}| [a-d]| (?:{_WHERE}))*$", words)
        if last and not re.sub(rf"\b(?:{before}|{_WHICH}|{_WHERE}|\d{{1,3}})\b", "", words[: last.start()]).strip():
            return kind
    named = [
        (match.start(), kind)
        for kind, pattern in _ORDINARY.items()
        for match in re.finditer(rf"\b(?:{pattern})(?![^\W\d])", words)
    ]
    # "Basement bedroom" is a bedroom.
    return min(named, key=lambda found: (found[1] == "basement", found[0]))[1] if named else "other"
