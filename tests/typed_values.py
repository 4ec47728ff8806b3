"""Values as people type them. The command line and the calculator are held to this one table."""

from math import pi, radians

G = 9.80665  # newtons in a kilogram of force

# For a symbol of each kind: an equation that has it, and its name.
SYMBOLS = {
    "angle": ("handbook-588", "beta"),
    "length": ("handbook-590", "b"),
    "force": ("handbook-590", "U"),
    "stress": ("handbook-590", "k"),
    "power": ("weisbach-torque", "N"),
    "speed": ("weisbach-torque", "n"),
    "count": ("reuleaux-201", "Z"),
}
# What is typed, and its value in the symbol's unit or a part of the refusal.
_CASES = {
    "angle": {
        **dict.fromkeys(["70deg", "70°", "70 º", "70Grad", "70 degrees"], radians(70)),
        "18°26'": radians(18 + 26 / 60),
        "18° 26′ 6″": radians(18.435),
        "18°26’6''": radians(18.435),
        "-0°30'": radians(-0.5),
        "11½°": radians(11.5),
        "1.2rad": 1.2,
        "pi/3": radians(60),
        "2π/3 rad": radians(120),
        "-pi / 4": radians(-45),
        "7°70'": "below 60",
        "70gon": radians(63),
        "¼ turn": radians(90),
        **dict.fromkeys(["7kN", "7 deg^2", "7 1/deg", "7 sr", "7 %", "70 grad"], "unit is deg"),
    },
    "length": {
        **dict.fromkeys(["1,5", "1.5", "+1.5 mm", "15e-1", "1 1/2", "1½", "3/2", "1500 µm"], 1.5),
        **dict.fromkeys(["1*10^2", "1·10²", "10^2", "1 × 10**2", "1x10^(2)", "1E2", "1 dm"], 100),
        **dict.fromkeys(["1 1/2 in", '1 1/2"', "1½″", "1.5 inches", "1/8 ft", "3,81cm"], 38.1),
        **dict.fromkeys(["2·10⁻³", "2*10^−3", "2*10^{-3}", ",002"], 0.002),
        "0,875": 0.875,
        "¾ in": 19.05,
        "1\u202f250,5": 1250.5,
        "10¹²": 1e12,
        "−2": -2,
        **dict.fromkeys(["11π", "11 pi", "11*pi mm", "1,1π cm", "22π/2"], 11 * pi),
        "1.450": 1.45,
        "π/2.5": "not a unit",
        "1,500": "ambiguous",
        **dict.fromkeys(["1.500,5", "1,200.5 mm", "1.200.000"], "several points or commas"),
        "1/0": "divides by zero",
        "1 3/2": "not a mixed number",
        **dict.fromkeys(["inf", "-Infinity", "∞"], "not finite"),
        "abc": "not a number",
        "--2": "not a number",
        "1e400": "too large",
        "1*10^400": "too large",
        "1e308 km": "too large",
        "1e300/1e-300": "too large",
        "1e-400": "too small",
        **dict.fromkeys(["2m**9**9**9", "2furlings", "2²", "10^2^3", "1-1/2 in"], "not a unit"),
        **dict.fromkeys(["1 50", "2 constructor", "2 mm mm mm/"], "not a unit"),
        **dict.fromkeys(["2 kg", "2 mm²", "2°"], "must be in mm"),
    },
    "force": {
        **dict.fromkeys(["7kN", "700 daN", "7000 Newton", "7000 kg m/s²"], 7000 / G),
        **{"7kp": 7, "2 tf": 2000, "1 lbf": 0.45359237, "7kg": "is a force"},
    },
    "stress": {
        **dict.fromkeys(["30N/mm2", "30N/mm²", "30 N / mm^2", "30 MPa", "30 N·mm⁻²"], 30 / G),
        "300 kp/cm²": 3,
        "3 kg/mm²": "is a force",
    },
    "power": {
        **dict.fromkeys(["1 kW", "1 KW"], 1000 / (75 * G)),
        **{"40PS": 40, "75 kgf m/s": 1, "1 HP": 745.69987158227 / (75 * G)},
    },
    "speed": {
        **dict.fromkeys(["1450 1/min", "1450/min", "1 450 U/min", "1450 1/Min"], 1450),
        **dict.fromkeys(["100 min⁻¹", "100 min^-1", "100 min-1", "100 RPM", "100rpm"], 100),
        **dict.fromkeys(["60 Upm", "60 r.p.m.", "60 r/min", "1 Hz", "1 s⁻¹", "360°/s"], 60),
        "2 U/s": 120,
        "2 m/s": "must be in rpm",
    },
    "count": {"24": 24, "2400 %": 24, "24 mm": "a pure number"},
}
CASES = [(kind, text, read) for kind, cases in _CASES.items() for text, read in cases.items()]
# For a speed: whether the text draws the notice about German thousands.
NOTICES = {"1.450": True, "12.000 U/min": True, "3.142": False, "0.250": False, "1.4500": False}
