"""Tell an expression that is only spoken of from one that is claimed in words.

"Divide by 2 v" claims nothing. "t is equal to 2 v" does, and must not pass as a remark. So an
expression without a relation sign is refused, unless it stands in one of these places:

- as the object of an operation: "divide by 2 v", "π/30 cancels";
- as one symbol that is being named: "where b is the width", "the same for d";
- as the only symbol or number before the line's first formula: "All rims have the speed v".
"""

import re
from collections.abc import Sequence

from formulas.letter import Letter
from formulas.notation.lexer import is_readable, tokenize
from formulas.notation.paper import words
from formulas.notation.paper.names import is_name
from formulas.notation.paper.tokens import EDGE, Token
from formulas.notation.spellings import spellings
from formulas.notation.unreadable import Unreadable

_NAMING = words.CONJUNCTIONS | words.AND | words.THAT | words.NOUNS | words.IF | words.LET
_NAMING |= {"where", "wobei"}
_COPULAS = {"is", "are", "becomes", "ist", "sind", "wird"}
_NO_NOUN = words.KNOWN - words.NOUNS - words.QUANTITIES | {""}  # an unlisted word may be one
_BEFORE_AN_OBJECT = words.OBJECTS | words.ARTICLES | words.AND | words.NOUNS | {"this"}


def refuse_claims_in_words(
    phrases: Sequence[Sequence[Token]], symbols: Sequence[Letter], follows_a_formula: bool
) -> None:
    """Raises Unreadable. The phrases are those of one gap."""
    found = [(phrase, place) for phrase in phrases for place in mentions(phrase)]
    is_the_only_one = len(found) == 1 and not follows_a_formula
    for phrase, place in found:
        is_alone = is_the_only_one and _is_in_passing(phrase, place, symbols)
        is_equated = any(token.word in words.EQUALS for token in phrase)
        if is_equated or not (is_alone or _is_named(phrase, place, symbols)):
            raise claim_in_words(phrase[place], has_words=len(phrase) > 1)


def claim_in_words(expression: Token, has_words: bool = True) -> Unreadable:
    if not has_words:
        reason = "expected an equation, with an equals sign between two sides"
        return Unreadable(reason, expression.end)
    return Unreadable(
        f"“{expression.text}” stands in words, which cannot be judged; write a claim with a sign, "
        "as in “x = …”, or put # before a remark",
        expression.start,
    )


def mentions(phrase: Sequence[Token]) -> list[int]:
    """The places of the expressions that are not the object of an operation."""
    places = []
    for place, (token, following) in enumerate(zip(phrase, [*phrase[1:], EDGE], strict=False)):
        is_number = token.word in words.NUMBERS and following.word in _NO_NOUN
        if (token.kind == "expression" or is_number) and not _is_object(phrase, place):
            places.append(place)
    return places


def leading_word(before: Sequence[Token], subject: Token, symbols: Sequence[Letter]) -> Token:
    """The token that leads up to the subject, beyond "the", "of" and the words of its meaning.

    >>> from formulas.notation.paper.tokens import tokens
    >>> from formulas.works.handbook import z
    >>> *before, subject = tokens("twice the number of teeth z", [z])
    >>> leading_word(before, subject, [z]).text
    'twice'
    """
    always = words.ARTICLES | words.OF | _meaning(subject, symbols)
    passed_over = always | words.QUANTITIES
    for token in reversed(before):
        if token.word not in passed_over:
            return token
        if token.word in words.OF:  # "the radius r" is r, but "the radius of D" is not D
            passed_over = always
    return EDGE


def _meaning(subject: Token, symbols: Sequence[Letter]) -> set[str]:
    """The words in which the edition explains the symbol that the subject begins with.

    What follows a colon is left out, since it may be arithmetic: "90° minus the pressure angle".
    """
    meant = (s for s in symbols if any(spelt.match(subject.text) for spelt in spellings(s)))
    names = " ".join(f"{s.meaning.partition(':')[0]} {s.german}" for s in meant)
    return set(re.findall(r"\w+", names.lower()))


def _is_object(phrase: Sequence[Token], place: int) -> bool:
    """Whether only words such as "both sides by" part it from an operation."""

    def nearest_word(side: Sequence[Token], passed_over: frozenset[str]) -> str:
        return next((t.word for t in side if t.word and t.word not in passed_over), "")

    before = nearest_word(phrase[:place][::-1], _BEFORE_AN_OBJECT)
    after = nearest_word(phrase[place + 1 :], words.AND)
    is_result = before in words.RESULTS - {"sich"} | words.EQUALS | words.TO
    return before in words.OPERATIONS or (after in words.OPERATIONS_AFTER and not is_result)


def _is_named(phrase: Sequence[Token], place: int, symbols: Sequence[Letter]) -> bool:
    """Whether it is one symbol, either as the subject of a clause or with a noun before it."""
    before, subject, after = phrase[:place], phrase[place], [*phrase[place + 1 :], EDGE][0]
    nouns = (
        words.FOR
        | words.OF - words.REASONS
        | _meaning(subject, symbols) - words.ARTICLES - words.OF
    )
    has_a_noun = bool(before) and before[-1].word in nouns
    has_a_verb = after.kind == "word" and after.word not in words.AND | words.OR
    lead = leading_word([t for t in before if t.word not in words.FOR], subject, symbols)
    is_opening = lead.kind in ("stop", "reference") or lead.word in _NAMING | words.OPERATIONS
    return _is_one_symbol(subject, symbols) and is_opening and (has_a_verb or has_a_noun)


def _is_in_passing(phrase: Sequence[Token], place: int, symbols: Sequence[Letter]) -> bool:
    """Whether it is one symbol or number, and no word such as "gives" makes it a result."""
    subject = phrase[place]
    is_short = subject.kind == "word" or subject.text.isdigit() or _is_one_symbol(subject, symbols)
    before = ["", *(token.word for token in phrase[:place])]
    is_result = before[-1] in words.RESULTS | words.SO | words.TO or not _COPULAS.isdisjoint(before)
    return is_short and len(phrase) > 1 and not is_result


def _is_one_symbol(token: Token, symbols: Sequence[Letter]) -> bool:
    """Whether it is a known symbol or a name that could be one, and no product such as "bh"."""
    if token.kind != "expression" or not is_name(token.text):
        return False
    return not is_readable(token.text, symbols) or len(tokenize(token.text, symbols)) == 1
