"""Judge the steps of a derivation.

`lines` judges one line, with what the earlier ones have defined and supposed. `doubts` tries its
other readings before it is called false. `links` turns each link of a chain into plain claims,
`premises` judges those, and `wording` says what to mend. `slips` asks whether a false claim only
carries on an earlier one.
"""
