"""Every word that has a meaning in a derivation. `docs/deriving.md` lists them for the reader.

A word that is not here lets nothing pass. Beside a formula it is refused, and elsewhere it is shown
as a remark. So a word may be missing without harm, but think twice before adding one: it must not
be able to change what a formula says, as "of", "over" and "half" do.
"""


def _listed(text: str) -> frozenset[str]:
    return frozenset(" ".join(word.split()) for word in text.split(","))


# Words that join a formula to the rest of its line. They may stand before it or after it.
AND = _listed("and, and also, und, sowie")
OR = _listed("or, oder")
SO = _listed("""
    so, then, thus, hence, therefore, whence, consequently, also, dann, daher, somit, damit,
    folglich, deshalb, demnach, daraus, woraus, sodass
""")
LINKS = _listed("""
    but, now, finally, i.e, ie, this, it, which, nb, we, likewise, similarly, same way, again, here,
    there, too, still, indeed, actually, just, simply, clearly, obviously, equivalently,
    alternatively, namely, next, furthermore, moreover, overall, altogether, aber, nun, jetzt,
    schließlich, d.h, d. h, das heißt, bzw, we'd, ich, wir, man, es, was, analog, ebenso,
    tatsächlich, einfach, stets, wieder, hier, außerdem, ferner, weiter, insgesamt, nämlich, this
    case, that case, which case, this special case, that special case
""")
BECAUSE = _listed("since, because, weil, da, denn")
REASONS = _listed("as, using, by, from, after, wegen, nach, aus, laut")
CLOSINGS = _listed("""
    ok, done, qed, q.e.d, w.z.b.w, was to be shown, was zu zeigen war, was zu beweisen war
""")
# These lead to a result, so an expression after one of them is a claim that has lost its sign.
EQUALS = _listed("equals, equal, gleich, beträgt, entspricht")
RESULTS = _listed("""
    is, are, be, gives, give, giving, yields, yielding, implies, leads to, leaves, leaving, becomes,
    follows, holds, would, will, must, can, needs, mean, means, shows, says, reads, get, gets, got,
    obtain, have, has, find, know, see, note, recall, start, starting, ist, sind, wird, wäre, muss,
    gilt, folgt, ergibt, ergeben, liefert, sich, erhält, erhalten, haben, bleibt, lautet, bezeichne,
    bezeichnen
""")

# Words that may only stand before a formula.
THAT = _listed("that, dass")
TO = _listed("to, into, in, zu, im")
NOUNS = _listed("""
    equation, equations, premise, premises, formula, expression, definition, rule, law, theorem,
    identity, geometry, triangles, symmetry, pythagoras, maximum, minimum, result, answer, value,
    sides, above, these, them, check, gleichung, gleichungen, prämisse, formel, strahlensatz,
    kosinussatz, ergebnis, probe, angabe, voraussetzung
""")
# These never lead in a formula by themselves: the word before them counts.
ARTICLES = _listed("""
    the, a, an, same, both, each, first, second, der, die, das, dem, den, ein, eine, beide, beiden
""")
QUANTITIES = _listed("""
    angle, diameter, force, length, load, moment, pitch, radius, ratio, speed, stress, torque,
    width, winkel, durchmesser, kraft, länge, drehmoment, teilung, übersetzung, drehzahl, spannung,
    breite, hebelarm, zahndicke, middle, mitte, teilkreis
""")
OF = _listed("of, by, from, von, durch, aus")

# Words that open a condition. The sets differ in what may follow them; see `clauses`.
IF = _listed("if, when, whenever, provided, wenn, falls, sofern")
SUPPOSE = _listed("""
    suppose, supposing, assume, assuming, case, special case, limiting case, angenommen, annahme,
    fall, falle, sonderfall, spezialfall, grenzfall
""")
FOR = _listed("for, at, setting, für, bei")
WITH = _listed("with, where, given, taking, putting, substituting, inserting, mit, wobei")
TAKE = _listed("""
    take, try, say, put, set, choose, call, write, e.g, example, setze, setzen, wähle, z.b, z. b,
    bsp, beispiel, zahlenbeispiel
""")
LET = _listed("let, define, sei, seien, definiere")
# These may stand among them.
FILLERS = _listed("us, let's, the, in, only, check, im, nur, probe")
GENERAL = _listed("in general, generally, general case, always, allgemein, allgemeinen, immer")

GOALS = _listed("""
    show, prove, to derive, to be shown, want, need, goal, aim, target, task, claim, wanted,
    whether, cannot, can't, wts, zu zeigen, zeigen, zeige, beweisen, herleiten, herzuleiten, z.z,
    zz, ziel, aufgabe, behauptung, ges, gesucht, ob
""")
GOALS_AFTER = _listed("to be shown, zu zeigen")
NOT = _listed("not, never, false, wrong, don't, doesn't, isn't, nicht, nie, falsch")

# An expression may be the object of one of these: "divide by 2 v".
OPERATIONS = _listed("""
    add, adding, subtract, subtracting, multiply, multiplying, divide, dividing, substitute,
    substituting, replace, replacing, insert, inserting, plug, plugging, eliminate, eliminating,
    cancel, cancelling, canceling, expand, expanding, factor out, factoring, collect, collecting,
    isolate, isolating, solve, solving, rearrange, rearranging, simplifying, squaring, equate,
    equating, combining, differentiate, differentiating, integrate, integrating, express, use,
    using, respect to, in terms of, add up to, addiere, subtrahiere, multipliziere, dividiere,
    teile, kürze, ersetze, eliminiere
""")
OBJECTS = _listed("by, with, for, from, in, out, through, terms, durch, mit, nach, für, seiten")
# An expression may stand before one of these: "π/30 cancels".
OPERATIONS_AFTER = _listed("""
    cancels, cancel, drops out, on both sides, to both sides, from both sides, addieren,
    subtrahieren, multiplizieren, dividieren, teilen, kürzen, kürzt, fällt, einsetzen, eingesetzt,
    ersetzen, eliminieren, ausklammern, auflösen, aufgelöst, umstellen, umgestellt, umformen,
    ableiten, gleichsetzen, quadrieren
""")
# These are an expression, unless a noun follows: "… and a half", but "two wheels".
NUMBERS = _listed("zero, two, three, four, ten, half, twice, null, zwei, drei, vier, zehn, halb")
# These could be read as the names of functions.
PROSE = _listed("root, power, wurzel, potenz")

CONDITIONS = IF | SUPPOSE | FOR | WITH | TAKE | LET
CONCLUDING = SO | RESULTS - {"find", "note", "recall", "see", "start"}
CONJUNCTIONS = SO | LINKS | BECAUSE
AFTER_A_FORMULA = CONJUNCTIONS | AND | OR | REASONS | CONDITIONS | CLOSINGS | GENERAL | GOALS_AFTER
BEFORE_A_FORMULA = AFTER_A_FORMULA | RESULTS | THAT | TO | NOUNS | FILLERS | GOALS
BEFORE_A_FORMULA |= OPERATIONS | OPERATIONS_AFTER
KNOWN = BEFORE_A_FORMULA | QUANTITIES | EQUALS | ARTICLES | OF | NOT | OBJECTS | NUMBERS | PROSE
