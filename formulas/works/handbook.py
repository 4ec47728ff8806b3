"""The handbook on bevel gears: the limit of interference, and the mean pitch."""

from sympy import Eq, Expr, S, cos, pi, sin, sqrt

from formulas.equation import Author, Equation, Geometry, Is, Parallel, stabilise
from formulas.letter import REAL, Angle, Count, Length, Letter, Measure, Range, Ratio
from formulas.work import MODEL_MADE, Work

# The limit of interference. M₁ is the origin and M₂ lies on the x axis.

rho_1 = Length("rho_1", typical=120, tex=r"\rho'_1").means(
    "back-cone radius of the larger wheel", de="Teilkreishalbmesser in der Abwicklung"
)
rho_2 = Length("rho_2", typical=30, tex=r"\rho'_2").means(
    "back-cone radius of the smaller wheel", de="Teilkreishalbmesser in der Abwicklung"
)
h_1 = Length("h_1", typical=4).means(
    "greatest addendum of the larger wheel", de="Kopfhöhe am größeren Rade"
)
h_2 = Length("h_2", typical=25).means(
    "greatest addendum of the smaller wheel", de="Kopfhöhe des Kleinrades"
)
beta = Angle("beta", degrees=70).means(
    "angle of the line of action to the line of centres: 90° minus the pressure angle",
    de="Neigung der Erzeugenden",
)
s = Length("s", typical=10, within=REAL).means(
    "distance along the line of action from the pitch point", de="Eingriffstrecke"
)
x = Length("x", typical=120, within=REAL).means(
    "abscissa of the end of the line of action", de="Abszisse"
)
y = Length("y", typical=10, within=REAL).means(
    "ordinate of the end of the line of action", de="Ordinate"
)

on_line_of_action = (
    Geometry(
        Is(x, rho_1 + s * cos(beta)),
        "The line of action passes through the pitch point, which lies on the x axis.",
    ),
    Geometry(
        Is(y, s * sin(beta)), "The line of action rises from the line of centres at the angle β."
    ),
)
touches_pinion_base = Geometry(
    Is(s, rho_2 * cos(beta)),
    "The line of action touches the pinion's base circle at F₂, where the radius is square to it.",
)
touches_wheel_base = Geometry(
    Is(s, -rho_1 * cos(beta)),
    "The line of action touches the wheel's base circle at F₁, where the radius is square to it.",
)
wheel_tip_reaches = Author(
    Is((rho_1 + h_1) ** 2, x**2 + y**2), "At the limit the wheel's tip circle passes through F₂."
)
pinion_tip_reaches = Author(
    Is((rho_2 + h_2) ** 2, (x - rho_1 - rho_2) ** 2 + y**2),
    "At the limit the pinion's tip circle passes through F₁.",
)
_wheel_is_larger = {rho_1 >= rho_2: "The first wheel is the larger one."}
_SHORT_OF_THE_CENTRE = "The teeth end short of the other wheel's centre."


cosine_law = Equation(
    "handbook-cosine-law",
    "The triangle M₁M₂F₂",
    [
        Is(
            (rho_1 + h_1) ** 2,
            (rho_1 + rho_2) ** 2
            + (rho_2 * sin(beta)) ** 2
            - 2 * rho_2 * (rho_1 + rho_2) * sin(beta) * cos(pi / 2 - beta),
        )
    ],
    premises=[*on_line_of_action, touches_pinion_base, wheel_tip_reaches],
    conditions=_wheel_is_larger | {h_1 < rho_2: _SHORT_OF_THE_CENTRE},
)

# Albitzky's letters
_phi = Angle("phi", degrees=75, tex=r"\varphi").means(
    "angle of the line of action to the line of centres", de="Neigungswinkel der Erzeugenden"
)
_x = Length("x_prime", typical=4).means("addendum of the larger wheel", de="Zahnkopflänge")
_R = Length("R", typical=30).means("pitch radius of the pinion", de="Halbmesser")
_R_1 = Length("R_1", typical=120).means("pitch radius of the larger wheel", de="Halbmesser")
_m = Count("m", typical=15).means("teeth of the pinion", de="Zähnezahl des Triebrades")
_p = Length("p", typical=12).means("pitch", de="Theilung")
_k = Ratio("k", typical=4).means("gear ratio", de="Uebersetzungsverhältniss")
_cosine_squared = 4 * pi * _x * (_k * _m * _p + pi * _x) / ((2 * _k + 1) * (_m * _p) ** 2)

limiting_angle = Equation(
    "handbook-587",
    "The angle at the limit of interference",
    [Is(sin(beta), sqrt(1 - h_1 * (2 * rho_1 + h_1) / (rho_2 * (2 * rho_1 + rho_2))))],
    number="587",
    premises=[cosine_law],
    parallels=[
        Parallel(
            "albitzky1893",
            "p. 158, after (8)",
            [Is(sin(_phi), sqrt(1 - _cosine_squared))],
            {_phi: beta, _x: h_1, _R: rho_2, _R_1: rho_1},
            definitions={Is(_m * _p, 2 * pi * _R): "p. 157, (4)", Is(_k, _R_1 / _R): "p. 157"},
            remark="He writes of spur gears, to which the unrolled back cones reduce ours. His "
            "angle is measured from the line of centres, which supports our reading of β.",
        )
    ],
)


wheel_addendum = Equation(
    "handbook-588",
    "Greatest addendum of the larger wheel",
    [Is(h_1, sqrt(rho_1**2 + (2 * rho_1 * rho_2 + rho_2**2) * cos(beta) ** 2) - rho_1)],
    number="588",
    premises=[cosine_law],
)

pinion_addendum = Equation(
    "handbook-589",
    "Greatest addendum of the smaller wheel",
    [Is(h_2, sqrt(rho_2**2 + (2 * rho_1 * rho_2 + rho_1**2) * cos(beta) ** 2) - rho_2)],
    number="589",
    premises=[*on_line_of_action, touches_wheel_base, pinion_tip_reaches],
    conditions=_wheel_is_larger | {h_2 < rho_1: _SHORT_OF_THE_CENTRE},
)

# The strength of the teeth

U = Measure("U", typical=300, unit="kgf").means("tangential force", de="Umfangskraft")
k = Measure("k", typical=0.25, unit="kgf/mm^2").means(
    "empirical load coefficient", de="Belastungszahl"
)
b = Length("b", typical=60).means("width of the teeth along the cone", de="Zahnbreite")
t_m = Length("t_m", typical=20).means("pitch at the middle of the teeth", de="mittlere Teilung")
t = Length("t", typical=23).means("pitch on the outer pitch circle", de="Teilung")
z = Count("z", typical=30).means("number of teeth", de="Zähnezahl")
D_m = Length("D_m", typical=200).means("mean pitch diameter", de="mittlerer Raddurchmesser")
D_1 = Length("D_1", typical=230).means("outer pitch diameter of wheel 1", de="Teilkreisdurchmesser")
delta_1 = Angle("delta_1", degrees=30, within=Range(S.Zero, pi / 2, closed=True)).means(
    "half the apex angle of the pitch cone", de="Teilkegelwinkel"
)
L = Length("L", typical=230).means("slant length of the pitch cone", de="Mantellinie")
u_m = Length("u_m", typical=600).means("circumference of the mean pitch circle", de="Umfang")

teeth_fill_mean_circle = Geometry(Is(u_m, z * t_m), "z mean pitches go once round the mean circle.")
mean_circumference = Geometry(
    Is(u_m, pi * D_m), "The mean circle's circumference is π times its diameter."
)
teeth_fill_outer_circle = Geometry(Is(z * t, pi * D_1), "The z teeth fill the outer circle.")
outer_diameter = Geometry(Is(D_1, 2 * L * sin(delta_1)), "The outer circle lies L from the apex.")
middle_diameter = Geometry(
    Is(D_m, 2 * (L - b / 2) * sin(delta_1)),
    "The mean circle lies half a face width nearer to the apex than the outer one.",
)

# Eberle's letters
_P = Measure("P", typical=760, unit="kgf").means("tangential force", de="Umfangskraft")
_t = Length("t", typical=45).means("pitch of a spur gear", de="Teilung")

tooth_load = Equation(
    "handbook-590",
    "The mean pitch for a given load",
    [Is(U, k * b * t_m), Is(t_m, U / (k * b))],
    number="590",
    assumed="empirical",
    parallels=[
        Parallel(
            "eberle1899",
            "p. 53",
            [Is(_P, k * b * _t)],
            {_P: U, _t: t_m},
            remark="This is the rule for spur gears, which the handbook takes over. He works back "
            "from the cast-steel gears of a crane to $k = 14$, with the lengths in centimetres: "
            "that is 0.14 kgf/mm², a load in service and not a limit.",
        )
    ],
)

mean_diameter = Equation(
    "handbook-mean-diameter",
    "The mean diameter",
    [Is(D_m, z * t_m / pi)],
    premises=[teeth_fill_mean_circle, mean_circumference],
)

outer_pitch = Equation(
    "handbook-591",
    "The outer pitch from the mean pitch",
    [
        Is(t, t_m * D_1 / D_m),
        Is(t, t_m * (D_m + b * sin(delta_1)) / D_m),
        Is(t, t_m * (1 + b * sin(delta_1) / D_m)),
    ],
    number="591",
    premises=[outer_diameter, middle_diameter, teeth_fill_outer_circle, mean_diameter],
    conditions=dict.fromkeys(
        [b * sin(delta_1) < D_m, D_m <= D_1, 2 * D_m > D_1],
        "The teeth run inwards from the outer circle, and end short of the apex.",
    ),
)

WORK = Work(
    "handbook",
    label="Handbook",
    authors=[],
    title="[Handbook of machine elements]",
    year=1897,
    after=True,
    doubt="The witness gives no author, title or date. It names a machine of 1897.",
    method=MODEL_MADE,
    sections={
        "section before “Berechnung der Zähne”": [
            cosine_law,
            limiting_angle,
            wheel_addendum,
            pinion_addendum,
        ],
        "“Berechnung der Zähne”": [tooth_load, mean_diameter, outer_pitch],
    },
)

# For the computer: rearrangements that do not cancel


def _rearranged(h: Letter, own: Letter, other: Letter) -> list[Eq]:
    """h (2 own + h) = other (2 own + other) cos² β, solved without subtracting near equals."""

    def rise(square: Expr) -> Expr:
        return square / (sqrt(own**2 + square) + own)

    tip, reach = h * (2 * own + h), other * (2 * own + other)
    return [
        Is(h, rise(reach * cos(beta) ** 2)),
        Is(other, rise(tip / cos(beta) ** 2)),
        Is(own, (other**2 * cos(beta) ** 2 - h**2) / (2 * (h - other * cos(beta) ** 2))),
        Is(cos(beta) ** 2, tip / reach),
    ]


stabilise(cosine_law, limiting_angle, wheel_addendum, forms=_rearranged(h_1, rho_1, rho_2))
stabilise(pinion_addendum, forms=_rearranged(h_2, rho_2, rho_1))
