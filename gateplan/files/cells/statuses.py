"""The words and codes which say that a flight does not take place here."""

import re
from functools import lru_cache

from gateplan.files.cells.values import folded

CANCELLED, DIVERTED, DOUBTFUL = "cancelled", "diverted", "doubtful"
COMMERCIAL_DUPLICATE = "commercial duplicate"  # SSIM's word for a leg that another flight operates

_WORDS = {
    CANCELLED: re.compile(
        r"\b(cancel+(ed|ad[oa]|at[oa])?|an+ul+(e|ee|iert|at[oa]?|ad[oa]|eret)|gestrichen|storniert"
        r"|ausgefallen|entfallt|geannuleerd|iptal|odwo.any|installd|innstilt|kansellert|aflyst"
        r"|peruttu|zruseno?|torolve|отмен\w*|no[- ]?op|not operating)\b|取消|欠航|결항"
    ),
    DIVERTED: re.compile(
        r"\b(divert(ed)?|diversion|redirected|umgeleitet|deroutee?|desviad[oa]|alternado"
        r"|dirottato|uitgeweken|omgeleid)\b|备降"
    ),
}
_CODES = dict.fromkeys(
    ("cnl", "cnld", "cnx", "cnxd", "cxl", "cxld", "cxd", "can", "cand", "canc", "canx", "cncl",
     "cncld", "cnc", "xld", "xxld"),
    CANCELLED,
) | dict.fromkeys(("div", "dvt", "dvtd", "divt"), DIVERTED)  # fmt: skip
# In a remark these could be anything, such as an airline.
_STATUS_CODES = dict.fromkeys(("c", "x", "xx", "cx"), CANCELLED) | {"dv": DIVERTED}
# Beside such a word, it is something else that was cancelled, or the flight was diverted to us.
_HEDGE = re.compile(
    r"\b(not?(?![- ]?op)|if|may|might|risk|possibl\w+|replac\w+|instead|reinstated|from|ex|in(?! )"
    r"|tow|catering|fuel\w*|pax|passengers|slot|yesterday)\b"
)


@lru_cache(maxsize=4096)
def absence(text: str, is_status: bool = False) -> str:
    """CANCELLED, DIVERTED, DOUBTFUL for a remark that only mentions either, or else ""."""
    spelt = folded(text)
    listed = re.findall(r"\w+", spelt)
    if len(listed) == 1 or is_status or spelt.startswith("["):
        for word in listed:
            if word in _CODES and (word != "can" or len(listed) == 1):
                return _CODES[word]
    if is_status and spelt in _STATUS_CODES:
        return _STATUS_CODES[spelt]
    for reason, words in _WORDS.items():
        if words.search(spelt):
            return DOUBTFUL if _HEDGE.search(spelt) else reason
    return ""


def is_plainly_absent(text: str) -> bool:
    """Clear enough to need no header."""
    return any(words.fullmatch(folded(text)) for words in _WORDS.values())
