"""Reuleaux on mixed tooth forms (§ 212) and crossed helical gears (§ 220)."""

import math
from math import degrees, radians

from sympy import Rational, S, cos, cot, pi, sin

from formulas.equation import (
    Author,
    Definition,
    Equation,
    Geometry,
    Inferred,
    Is,
    Mechanics,
    Parallel,
    Premise,
    WitnessForm,
    stabilise,
)
from formulas.letter import (
    ACUTE,
    NOT_NEGATIVE,
    POSITIVE,
    REAL,
    Angle,
    Count,
    Length,
    Letter,
    Measure,
    Range,
    Ratio,
)
from formulas.special import arccyc, arcinv
from formulas.work import MODEL_MADE, Example, Finding, StatedNumber, Work

R = Length("R", typical=90).means("pitch radius of the first wheel", de="Theilkreishalbmesser")
t = Length("t", typical=20).means(
    "pitch of the first wheel, along its circumference", de="Theilung"
)

# § 212: mixed tooth forms

r_0 = Length("r_0", typical=17.5).means("radius of the rolling circle", de="Radkreishalbmesser")
r_prime = Length("r_prime", typical=72).means(
    "radius of the base circle", de="Grundkreishalbmesser"
)
base_angle = Angle("alpha", degrees=53).means(
    "angle of the line of action to the line of centres", de="Grundkreiswinkel"
)
epsilon = Ratio("epsilon", typical=1.15, tex=r"\varepsilon").means(
    "contact ratio", de="Eingriffsdauer"
)
s = Length("s", typical=9.5).means("thickness of a tooth on the pitch line", de="Zahndicke")
u = Angle("u", degrees=86, within=POSITIVE).means(
    "roll angle of the involute at the pinion's point", de="Wälzwinkel"
)
theta = Angle("theta", degrees=109, within=POSITIVE).means(
    "roll angle of the cycloid at the rack's point", de="Wälzwinkel"
)
q = Length("q", typical=54).means(
    "length of the tangent from the pitch point to the base circle", de="Tangente"
)

three_teeth = Author(Is(2 * pi * R, 3 * t), "Three pitches go round the pinion.")
usual_thickness = Inferred(
    Is(s, Rational(19, 40) * t),
    "The text gives no thickness of the teeth. We borrow Weisbach-Herrmann's.",
)
pinion_point = Geometry(
    Is(u, arcinv(s / (2 * R))),
    "The involutes of the pitch circle meet when each has turned through half the tooth. "
    "(arcinv is the inverse of u − arctan u.)",
)
rack_point = Geometry(
    Is(theta, arccyc(s / R)),
    "The cycloids of the circle of radius R/2 meet when each has advanced by half the tooth. "
    "(arccyc is the inverse of θ − sin θ.)",
)
arc_of_action = Geometry(
    Is(epsilon * t, R * u + R / 2 * theta), "The arc of action is the sum of the two rolled arcs."
)

three_tooth_contact = Equation(
    "reuleaux-three-tooth-contact",
    "Contact ratio of a three-tooth pinion and a rack",
    [Is(epsilon, 1.15)],
    premises=[three_teeth, usual_thickness, pinion_point, rack_point, arc_of_action],
    tolerance=0.015,
)

_i = Length("i", typical=17.5).means(
    "radius of the rolling circle", de="Radius des Wälzungskreises"
)

thumb_rolling_circle = Equation(
    "reuleaux-thumb-rolling-circle",
    "The rolling circle of thumb-shaped teeth",
    [Is(r_0, 0.875 * t), Is(r_0, 2.75 * t / pi)],
    assumed="empirical",
    tolerance=0.001,
    parallels=[
        Parallel(
            "dingler310",
            "p. 28",
            [Is(_i, 0.875 * t)],
            {_i: r_0},
            remark="It adds $2.75 s$, with the module $s$, which is our second form. This is the "
            "worst case of an estimate, and elsewhere $i$ is the radius in modules. The page cites "
            "Reuleaux, so it is not independent of him.",
        )
    ],
)

thumb_base_radius = Equation(
    "reuleaux-thumb-base-radius",
    "The base circle of thumb-shaped teeth",
    [Is(r_prime, 0.8 * R)],
    assumed="empirical",
)

tangent_length = Geometry(
    Is(q, R * cos(base_angle)),
    "The line of action touches the base circle at the foot of the perpendicular.",
)
right_triangle = Geometry(
    Is(r_prime**2 + q**2, R**2), "Centre, foot and pitch point form a right triangle."
)

base_circle_angle = Equation(
    "reuleaux-base-circle-angle",
    "The angle that belongs to a base circle",
    [Is(sin(base_angle), r_prime / R)],
    reading="editorial",
    premises=[tangent_length, right_triangle],
)

thumb_base_circle = Equation(
    "reuleaux-thumb-base-circle",
    "The base-circle angle of thumb-shaped teeth",
    [Is(base_angle, (53 + Rational(8, 60)) * pi / 180)],
    premises=[thumb_base_radius, base_circle_angle],
    tolerance=0.00016,  # half a minute of arc
)

# § 220: crossed helical gears. The text's are screws of one hand, with acute lead angles. A spur
# wheel has 90°, and a wheel of the opposite hand an obtuse lead angle. Parallel shafts have α = 0.

_HALF_TURN = Range(S.Zero, pi)

R_1 = Length("R_1", typical=10).means("pitch radius of the second wheel", de="Theilkreishalbmesser")
t_1 = Length("t_1", typical=15).means(
    "pitch of the second wheel, along its circumference", de="Theilung"
)
v = Measure("v", typical=900, unit="mm/s").means(
    "rim speed of the first wheel", de="Umfangsgeschwindigkeit"
)
v_1 = Measure("v_1", typical=300, unit="mm/s").means(
    "rim speed of the second wheel", de="Umfangsgeschwindigkeit"
)
n = Measure("n", typical=100, unit="rpm").means("speed of the first wheel", de="Umdrehungszahl")
n_1 = Measure("n_1", typical=300, unit="rpm").means(
    "speed of the second wheel", de="Umdrehungszahl"
)
Z = Count("Z", typical=36, tex=r"\mathfrak{Z}").means(
    "number of teeth of the first wheel", de="Zähnezahl"
)
Z_1 = Count("Z_1", typical=12, tex=r"\mathfrak{Z}_1").means(
    "number of teeth of the second wheel", de="Zähnezahl"
)
gamma = Angle("gamma", degrees=30, within=_HALF_TURN, usual=ACUTE).means(
    "lead angle of the first wheel", de="Steigungswinkel"
)
gamma_1 = Angle("gamma_1", degrees=60, within=_HALF_TURN, usual=ACUTE).means(
    "lead angle of the second wheel", de="Steigungswinkel"
)
alpha = Angle("alpha", degrees=90, within=Range(S.Zero, pi, closed="low"), usual=_HALF_TURN).means(
    "shaft angle", de="Schränkungswinkel"
)
c = Measure("c", typical=300, unit="mm/s").means(
    "common speed at right angles to the teeth", de="Normalgeschwindigkeit"
)
c_prime = Measure("c_prime", typical=1000, unit="mm/s", within=NOT_NEGATIVE, usual=POSITIVE).means(
    "sliding speed along the teeth", de="Gleitungsgeschwindigkeit"
)
v_prime = Measure("v_prime", typical=900, unit="mm/s", within=REAL, usual=POSITIVE).means(
    "speed of the first rim along the teeth", de="Geschwindigkeitskomponente"
)
v_1_prime = Measure("v_1_prime", typical=100, unit="mm/s", within=REAL, usual=POSITIVE).means(
    "speed of the second rim along the teeth", de="Geschwindigkeitskomponente"
)
tau = Length("tau", typical=10).means("common normal pitch", de="Normaltheilung")

# Directions in the plane that touches both cylinders.
psi = Angle("psi", degrees=0, within=REAL).means("direction of the first axis", de="Richtung")
psi_1 = Angle("psi_1", degrees=90, within=REAL).means("direction of the second axis", de="Richtung")
chi = Angle("chi", degrees=60, within=REAL).means("direction of the first helix", de="Richtung")
chi_1 = Angle("chi_1", degrees=60, within=REAL).means(
    "direction of the second helix", de="Richtung"
)


def _component(name: str, tex: str, unit: str, meaning: str) -> Letter:
    return Measure(name, 100, unit, REAL, tex).means(meaning, de="Komponente")


# The point of contact is the origin. x runs along the teeth, and y across them. The axes pass at
# z = −R and z = R₁.
p_x = _component("p_x", "p_x", "rpm", "spin of the first wheel, along the teeth")
p_y = _component("p_y", "p_y", "rpm", "spin of the first wheel, across the teeth")
q_x = _component("q_x", "q_x", "rpm", "spin of the second wheel, along the teeth")
q_y = _component("q_y", "q_y", "rpm", "spin of the second wheel, across the teeth")
r_x = _component("r_x", "r_x", "rpm", "relative rotation, along the teeth")
r_y = _component("r_y", "r_y", "rpm", "relative rotation, across the teeth")
w_x = _component("w_x", "w_x", "mm*rpm", "relative velocity over 2π, along the teeth")
w_y = _component("w_y", "w_y", "mm*rpm", "relative velocity over 2π, across the teeth")

angles_by_directions = (
    Definition(Is(alpha, psi_1 - psi), "The shaft angle lies between the axes."),
    Definition(
        Is(gamma, psi + pi / 2 - chi),
        "A lead angle lies between the helix and the wheel's plane, which is square to its axis.",
    ),
    Definition(
        Is(gamma_1, chi_1 - (psi_1 - pi / 2)),
        "The second wheel's lead angle is measured from the other side of the helix.",
    ),
)
angles_by_bearings = angles_by_directions  # notebooks downloaded from 1.1 import this name
common_tangent = Author(
    Is(chi, chi_1), "At the point of contact the helices have a common tangent."
)
spins = (
    Geometry(
        Is(p_x, -n * sin(gamma)),
        "The first wheel's spin lies in its axis, at 90° − γ to the teeth.",
    ),
    Geometry(
        Is(p_y, n * cos(gamma)),
        "The first wheel spins so that its rim crosses the teeth towards +y.",
    ),
    Geometry(
        Is(q_x, n_1 * sin(gamma_1)),
        "The second wheel's axis leans to the other side of the teeth, by 90° − γ₁.",
    ),
    Geometry(
        Is(q_y, n_1 * cos(gamma_1)),
        "The second wheel spins so that its rim also crosses the teeth towards +y.",
    ),
)
relative_rotation = (
    Mechanics(
        Is(r_x, p_x - q_x),
        "Along the teeth, the relative rotation is the difference of the two spins.",
    ),
    Mechanics(
        Is(r_y, p_y - q_y),
        "Across the teeth, the relative rotation is the difference of the two spins.",
    ),
)
relative_velocity = (
    Mechanics(
        Is(w_x, p_y * R + q_y * R_1),
        "Each rim moves by spin × radius. This is their difference along the teeth.",
    ),
    Mechanics(
        Is(w_y, -p_x * R - q_x * R_1),
        "Each rim moves by spin × radius. This is their difference across the teeth.",
    ),
)
teeth_parallel_to_screw = Premise(
    Is(r_y, 0),
    "The teeth lie in the axis of the relative screw motion (§ 218), so they have its direction.",
)
contact_on_screw_axis = Premise(
    Is(r_x * w_y, r_y * w_x),
    "The point of contact lies on the axis of the relative screw motion, and so moves along it.",
)
equal_normal_speeds = (
    Mechanics(Is(c, v * sin(gamma)), "The first rim moves across the teeth at the speed c."),
    Mechanics(
        Is(c, v_1 * sin(gamma_1)),
        "The second rim crosses the teeth at the speed c too, since the flanks stay in touch.",
    ),
)
rim_speeds = (
    Mechanics(
        Is(v, 2 * pi * R * n / 60), "The first rim covers its circumference n times a minute."
    ),
    Mechanics(
        Is(v_1, 2 * pi * R_1 * n_1 / 60),
        "The second rim covers its circumference n₁ times a minute.",
    ),
)
equal_normal_pitches = (
    Mechanics(Is(tau, t * sin(gamma)), "Across the teeth, the first wheel's pitch is τ."),
    Mechanics(
        Is(tau, t_1 * sin(gamma_1)), "Across the teeth, the second wheel's pitch must be τ too."
    ),
)
teeth_fill_rims = (
    Geometry(Is(Z * t, 2 * pi * R), "The teeth of the first wheel fill its circumference."),
    Geometry(Is(Z_1 * t_1, 2 * pi * R_1), "The teeth of the second wheel fill its circumference."),
)
speeds_along_teeth = (
    Definition(Is(v_prime, v * cos(gamma)), "The first rim's speed, resolved along the teeth."),
    Definition(
        Is(v_1_prime, v_1 * cos(gamma_1)), "The second rim's speed, resolved along the teeth."
    ),
)
relative_speed = Mechanics(
    Is(c_prime**2, v**2 + v_1**2 - 2 * v * v_1 * cos(alpha)),
    "The sliding is the difference of two rim velocities that enclose the shaft angle.",
)
right_angle = Author(Is(alpha, pi / 2), "The shafts cross at right angles.")

# The symbols of an article of 1898, for the parallels. Its γ, α, n and v are Reuleaux's.
_z = Count("z", typical=36).means("number of teeth of the first wheel", de="Zähnezahl")
_z_1 = Count("z_1", typical=12).means("number of teeth of the second wheel", de="Zähnezahl")
_r = Length("r", typical=90).means("pitch radius of the first wheel", de="Theilkreishalbmesser")
_r_1 = Length("r_1", typical=10).means(
    "pitch radius of the second wheel", de="Theilkreishalbmesser"
)
_s = Length("s", typical=20).means("pitch of the first wheel in its middle plane", de="Sprung")
_s_1 = Length("s_1", typical=15).means("pitch of the second wheel in its middle plane", de="Sprung")
_delta = Angle("delta", degrees=60).means("helix angle of the first wheel", de="Achsenwinkel")
_delta_1 = Angle("delta_1", degrees=30).means("helix angle of the second wheel", de="Achsenwinkel")
_u = Measure("u", typical=1000, unit="mm/s").means("sliding speed", de="Schleifgeschwindigkeit")
_from_helix_angles = {_delta: pi / 2 - gamma, _delta_1: pi / 2 - gamma_1}

angle_sum = Equation(
    "reuleaux-angle-sum",
    "Lead angles and shaft angle",
    [Is(gamma + gamma_1 + alpha, pi)],
    premises=[*angles_by_directions, common_tangent],
    parallels=[
        Parallel("dingler307", "p. 148", [Is(_delta + _delta_1, alpha)], _from_helix_angles)
    ],
)

normal_pitch = Equation(
    "reuleaux-normal-pitch",
    "The ratio of the pitches",
    [Is(t / t_1, sin(gamma_1) / sin(gamma))],
    premises=equal_normal_pitches,
    parallels=[
        Parallel(
            "dingler307",
            "p. 148, (3)",
            [Is(_s * cos(_delta), _s_1 * cos(_delta_1))],
            {_s: t, _s_1: t_1, **_from_helix_angles},
        )
    ],
)

_three_1 = Ratio("3_1", typical=3).means("the witness's sign, which has no meaning", de="")

speed_ratio = Equation(
    "reuleaux-201",
    "The speed ratio of crossed helical gears",
    [
        Is(v_1 / v, sin(gamma) / sin(gamma_1)),
        Is(n_1 / n, R * sin(gamma) / (R_1 * sin(gamma_1))),
        Is(n_1 / n, Z / Z_1),
    ],
    number="201",
    reading="emended",
    premises=[*equal_normal_speeds, *rim_speeds, *teeth_fill_rims, normal_pitch],
    witness_forms=[
        WitnessForm(
            r"\frac{3}{3_1}",
            Is(n_1 / n, 3 / _three_1),
            "The sign read as 3 is a Fraktur Z, the number of teeth.",
        )
    ],
    parallels=[
        Parallel(
            "dingler307",
            "p. 148, (6) and (7)",
            [Is(_z / _z_1, _r * sin(gamma) / (_r_1 * sin(gamma_1))), Is(_z / _z_1, n_1 / n)],
            {_z: Z, _z_1: Z_1, _r: R, _r_1: R_1},
            remark="It has the numbers of teeth where the witness reads 3. Reuleaux is not "
            "among the authorities that the article names at its opening.",
        )
    ],
)

sliding_speed = Equation(
    "reuleaux-202",
    "The sliding speed",
    [Is(c_prime, v_prime + v_1_prime), Is(c_prime, c * (cot(gamma) + cot(gamma_1)))],
    number="202",
    premises=[angle_sum, *equal_normal_speeds, *speeds_along_teeth, relative_speed],
    conditions={gamma + gamma_1 <= pi: "Otherwise the shaft angle would be negative."},
    typical={v_prime: 300 * 3**0.5, v_1_prime: 100 * 3**0.5, c_prime: 400 * 3**0.5},  # c cot γ
    parallels=[
        Parallel(
            "dingler307",
            "p. 148, (9)",
            [Is(_u, sin(alpha) / cos(_delta_1) * v), Is(_u, sin(alpha) / cos(_delta) * v_1)],
            {_u: c_prime, **_from_helix_angles},
            using=[angle_sum, *equal_normal_speeds],
        )
    ],
)

least_sliding = Equation(
    "reuleaux-least-sliding",
    "The sliding is least at equal lead angles",
    [Is(c_prime, 2 * c * sin(gamma + gamma_1) / (cos(gamma - gamma_1) - cos(gamma + gamma_1)))],
    reading="editorial",
    premises=[sliding_speed],
    bounds=[c_prime >= 2 * c * sin(gamma + gamma_1) / (1 - cos(gamma + gamma_1))],
)

_external_wheels = dict.fromkeys(
    [n / n_1 + cos(alpha) > 0, n_1 / n + cos(alpha) > 0],
    "Otherwise the screw axis falls outside the shaft angle, and one radius comes out negative.",
)
_not_parallel = dict.fromkeys(
    [gamma < pi / 2, gamma_1 < pi / 2],
    "For parallel shafts both cotangents vanish, and only the last form is left.",
)

radius_ratio = Equation(
    "reuleaux-203",
    "The radii for the closest contact",
    [
        Is(R / R_1, cot(gamma) / cot(gamma_1)),
        Is(R / R_1, (n_1 / n + cos(alpha)) / (n / n_1 + cos(alpha))),
    ],
    number="203",
    premises=[
        angle_sum,
        *spins,
        *relative_rotation,
        *relative_velocity,
        teeth_parallel_to_screw,
        contact_on_screw_axis,
    ],
    conditions=_external_wheels | _not_parallel,
    typical={gamma: math.atan(1 / 3), gamma_1: math.atan(3)},  # the text's example
)

lead_angle = Equation(
    "reuleaux-204",
    "The lead angle for the closest contact",
    [Is(cot(gamma), sin(alpha) / (n / n_1 + cos(alpha)))],
    number="204",
    premises=[angle_sum, *spins, *relative_rotation, teeth_parallel_to_screw],
    conditions=_external_wheels,
)

shafts_at_right_angles = Equation(
    "reuleaux-right-angle",
    "Shafts at right angles",
    [Is(cot(gamma), n_1 / n), Is(R / R_1, (n_1 / n) ** 2)],
    premises=[right_angle, lead_angle, radius_ratio],
)


def _radii(ratio: float) -> float:
    return radius_ratio.evaluate("R", R_1=1, n=1, n_1=ratio, alpha=radians(90))


def _lead(ratio: float) -> float:
    return lead_angle.evaluate("gamma", n=1, n_1=ratio, alpha=radians(90))


def _mate(ratio: float) -> float:
    return angle_sum.evaluate("gamma_1", gamma=_lead(ratio), alpha=radians(90))


def _sliding_at_fixed_rim_speed() -> str:
    def sliding(lead: float) -> float:
        angles = {"gamma": radians(lead), "gamma_1": radians(90 - lead)}
        normal = float(sin(angles["gamma"]))
        return sliding_speed.evaluate("c_prime", c=normal, **angles)

    return (
        "The claim holds when the normal speed $c$ and the shaft angle are kept fixed, which the "
        "text does not say. With the rim speed $v$ fixed instead, and shafts at right angles, "
        f"(202) gives $c' = {sliding(45):.3f}\\,v$ at $\\gamma = \\gamma_1$, "
        f"but only ${sliding(20):.3f}\\,v$ at $\\gamma = 20^\\circ$."
    )


def _rolling_circle_of_four_teeth() -> str:
    radius = 4 / float(2 * pi)
    usual = thumb_rolling_circle.evaluate("r_0", t=1) / radius
    return (
        "For Fig. 595 the witness reads $r = \\frac{3}{4}R$, beside $\\frac{1}{2}R$ for Fig. 593. "
        "A rolling circle above $\\frac{1}{2}R$ undercuts the flanks, which the section sets out "
        f"to avoid. Still, the usual $r_0$ would be ${usual:.2f}\\,R$ on four teeth, so some "
        "smaller circle is needed, and the larger it is, the longer the teeth stay in contact. "
        "We keep the reading and mark it as doubtful."
    )


_MINUTE = 1 / 60

WORK = Work(
    "reuleaux",
    label="Reuleaux",
    authors=[("Reuleaux", "Franz")],
    title="Der Constructeur",
    edition="4th",
    place="Braunschweig",
    publisher="Vieweg",
    year=1882,
    uncertain=True,
    dated=False,
    doubt="The attribution is uncertain: work and edition are inferred, the printing unknown.",
    method=MODEL_MADE,
    sections={
        "§ 212": [
            three_tooth_contact,
            thumb_rolling_circle,
            thumb_base_radius,
            base_circle_angle,
            thumb_base_circle,
        ],
        "§ 220": [
            angle_sum,
            speed_ratio,
            normal_pitch,
            sliding_speed,
            least_sliding,
            radius_ratio,
            lead_angle,
            shafts_at_right_angles,
        ],
    },
    examples=[
        Example(
            "reuleaux-ratios",
            "Crossed helical gears for ratios of 3, 5 and 10",
            [angle_sum, sliding_speed, radius_ratio, lead_angle, shafts_at_right_angles],
            [
                StatedNumber("Ratio 3: $R : R_1$", "9", lambda: _radii(3)),
                StatedNumber(
                    r"Ratio 3: $\gamma$ in degrees (18°26′)",
                    "18.433",
                    lambda: degrees(_lead(3)),
                    _MINUTE,
                ),
                StatedNumber(
                    r"Ratio 3: $\gamma_1$ in degrees (71°34′)",
                    "71.567",
                    lambda: degrees(_mate(3)),
                    _MINUTE,
                ),
                StatedNumber(
                    "Ratio 3: $c' : c$ (3⅓)",
                    "3.333",
                    lambda: sliding_speed.evaluate(
                        "c_prime", c=1, gamma=_lead(3), gamma_1=_mate(3)
                    ),
                ),
                StatedNumber("Ratio 5: $R : R_1$", "25", lambda: _radii(5)),
                StatedNumber(
                    r"Ratio 5: $\gamma$ in degrees (11⅙)",
                    "11.167",
                    lambda: degrees(_lead(5)),
                    1 / 6,
                    "The nearest sixth of a degree is 11⅓, of which 11⅙ may be a misreading.",
                    written=r"11\frac{1}{6}",
                ),
                StatedNumber("Ratio 10: $R : R_1$", "100", lambda: _radii(10)),
                StatedNumber(
                    r"Ratio 10: $\gamma$ in degrees (5⅔)",
                    "5.667",
                    lambda: degrees(_lead(10)),
                    1 / 3,
                ),
            ],
        )
    ],
    findings=[
        Finding("p-sliding", "The least sliding needs a condition", _sliding_at_fixed_rim_speed),
        Finding("p-thumb-single", "A doubtful rolling circle", _rolling_circle_of_four_teeth),
    ],
)

# For the computer: rearrangements that do not cancel

stabilise(
    least_sliding, forms=[sliding_speed.relations[1], Is(c, c_prime / (cot(gamma) + cot(gamma_1)))]
)

# No proof starts from these. Notebooks downloaded with version 1.0 import them.

beta = Angle("beta", degrees=69).means(
    "angle of the teeth to the first axis", de="Schrägungswinkel"
)
beta_1 = Angle("beta_1", degrees=17).means(
    "angle of the teeth to the second axis", de="Schrägungswinkel"
)

helix_angles = (
    Geometry(Is(beta, pi / 2 - gamma), "The first wheel's plane is at right angles to its axis."),
    Geometry(Is(beta_1, pi / 2 - gamma_1), "So is the second wheel's."),
)
tangent_between_axes = Geometry(
    Is(alpha, beta + beta_1),
    "The common tangent of two screws of one hand divides the shaft angle.",
)
teeth_along_screw_axis = Geometry(
    Is(n * sin(beta), n_1 * sin(beta_1)),
    "The teeth lie along the axis of the relative screw motion (§ 218): "
    "the relative rotation has no component across them.",
)
