"""Read a line of a derivation, as one writes it on paper.

    (2) Dividing by v, v_1/v = sin γ/sin γ_1 ≈ 0.58   since c = v sin γ

A formula is a claim, unless one of the listed `words` in a fixed place makes it something else.
No mathematics is passed over: what the grammar has no place for is refused.

`labels` takes off the "(2)", `headings` any "Check:", and `tokens` tells formulas from words.
`clauses` is the grammar that gives each formula its role; `gaps` and `mentions` hold the rest of
the line to rules. `chains` cuts a formula at its relation signs and reads the members, with `units`
and `calculus`. `names` finds a reader's own symbol, and `digits` a rounded number. Nothing here
needs the prover.

What is taken out of a line is replaced by spaces, so that an error still points to its place.
"""
