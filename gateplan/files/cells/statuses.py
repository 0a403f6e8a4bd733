"""The words and codes which say whether a flight takes place, or its aircraft stays the night."""

import re
from functools import lru_cache

from gateplan.files.cells.values import folded

CANCELLED, DIVERTED, DOUBTFUL = "cancelled", "diverted", "doubtful"
COMMERCIAL_DUPLICATE = "commercial duplicate"  # SSIM's word for a leg that another flight operates
NOT_HELD = "not held"  # of a slot that was only offered, or refused, or later given back

_CODESHARE = re.compile(
    r"(is ?)?(code.?shared?|marketing|marketed|slave|non.?operating)( flight)?|共享(航班)?",
    re.IGNORECASE,
)
_WORDS = {
    CANCELLED: re.compile(
        r"\b(cancel+(ed|ad[oa]|at[oa])?|an+ul+(e|ee|iert|at[oa]?|ad[oa]|eret)|gestrichen|storniert"
        r"|ausgefallen|entfallt|geannuleerd|iptal|odwo.any|installd|innstilt|kansellert|aflyst"
        r"|soppress[oa]|vervallen|vervalt|geschrapt|gecancel+d|fa(e)?llt aus|entfaellt|abgesagt"
        r"|peruttu|zruseno?|torolve|отмен\w*|no[- ]?op|not operating)\b|取消|欠航|결항"
    ),
    DIVERTED: re.compile(
        r"\b(divert(ed)?|diversion|redirected|umgeleitet|deroutee?|desviad[oa]|alternado"
        r"|dirottato|uitgeweken|omgeleid)\b|备降"
    ),
}
# These cancel a flight when alone. In a sentence they may be about its boarding or a bus.
_CALLED_OFF = (
    r"suspended|suspendue?|suspendid[oa]|suspens[oa]|sospes[oa]|ausgesetzt|opgeschort|withdrawn"
    r"|scrubbed|deleted|supprimee?|suprimid[oa]|ausfall|not flying|not operated|non[- ]?op"
)
_CALLED_OFF_ALONE = re.compile(rf"\W*((flight|flug|vol|vuelo|volo|vlucht) )?({_CALLED_OFF})\W*")
_CALLED_OFF_WITHIN = re.compile(rf"\b({_CALLED_OFF})\b")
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
# A status with one of these words is that of a flight which takes place.
_ORDINARY = re.compile(
    r"""\b(ok|on.?time|sched\w*|planned|confirmed|active|normal|operat(ing|ed|es|ional)|expected
    |estimated|early|late|delay\w*|re(timed|scheduled)|new.time|land(ed|ing)|arriv\w+|depart\w*
    |airborne|en.?route|in.?(air|flight)|approach\w*|final\w*|taxi\w*|(on|off|in).?(blocks?|stand)
    |board\w*|gate|check.?in|last.call|open|closed|bag\w*|complete\w*|flown|code.?share\w*
    |sch|skd|arr|dep|dly|dla|del|lnd|est|exp|act|cnf|ont|brd|air|enr|onb|ofb|eta|etd|ata|atd
    |planma(ss)?ig|punktlich|geplant|erwartet|verspatet|gelandet|gestartet|abgeflogen|bestatigt
    |a.l.heure|prevue?|programm\w+|retard\w*|atterri|pose|decoll\w+|parti(t?[oa])?|embar\w+
    |confirm(e|ad[oa])|en.hora|a.tiempo|previst[oa]|programad[oa]|retrasad[oa]|demorad[oa]
    |aterriz\w+|despeg\w+|llegad[oa]|sali(o|do)|realizado|atrasado|pousou|in.orario|ritardo
    |atterrato|imbarco|confermato|op.tijd|gepland|verwacht|vertraagd|geland|vertrokken)\b
    |^[sal]$|^\d\d?[:.h]?\d\d$""",
    re.VERBOSE,
)
_NEGATION = re.compile(r"\b(no|not(?! yet)|non|never|nicht|pas|niet)\b")
_OVERNIGHT = re.compile(
    r"""\W*((ex|from|to)\W+)?
    (n[/.]?s|r[/.]?o[/.]?n|o[/.]?n|ovn|o/night|n/stop
    |((night|nite)\W?stop|(remains?\W)?over\W?night|ue?bernacht|nachtstop|overnacht|decouch
      |pernoct|pernoit|pernott|sosta.notturna).*)\W*""",
    re.VERBOSE,
)
_STAYS = re.compile(r"(stays?|based?|parked)\b.*")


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
    if _CALLED_OFF_ALONE.fullmatch(spelt):
        return CANCELLED
    return DOUBTFUL if _CALLED_OFF_WITHIN.search(spelt) else ""


@lru_cache(maxsize=4096)
def is_known_status(text: str) -> bool:
    """Whether it is clear from the status that the flight takes place, or that it does not."""
    spelt = folded(text).replace("_", " ")
    is_ordinary = _ORDINARY.search(spelt) and not _NEGATION.search(spelt)
    return bool(is_ordinary or absence(text, is_status=True) or says_overnight(text))


@lru_cache(maxsize=4096)
def says_overnight(text: str) -> bool:
    """`RON`, `N/S`, `Night stop` and the like."""
    return bool(text and _OVERNIGHT.fullmatch(folded(text)))


def says_it_stays(text: str) -> bool:
    """Written in place of a leg by a row that has only its other one."""
    return says_overnight(text) or bool(_STAYS.fullmatch(text.casefold()))


def says_no_leg(text: str) -> bool:
    """The aircraft stays, or leaves its stand without flying."""
    return says_it_stays(text) or text.casefold().startswith("hangar")


def is_plainly_absent(text: str) -> bool:
    """Clear enough to need no header."""
    return any(words.fullmatch(folded(text)) for words in _WORDS.values())


def is_codeshare_word(text: str) -> bool:
    """As a column has it that tells the marketing copies from the operating flights."""
    return bool(_CODESHARE.fullmatch(text))
