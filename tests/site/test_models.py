"""The moving models, each on a page of its own, and one in its chapter."""

import math
import re
import shutil
from base64 import b64decode

import numpy as np
import pytest
import shapely
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect
from shapely.affinity import rotate

from formulas import get
from formulas.figures.geometry.meshes import pitch_radius, tooth_thickness
from formulas.figures.geometry.teeth import Blank, cut, involute
from formulas.site.pages.blocks import MODELS
from tests.support import PHONE

PAGE = """<!doctype html><html lang="en" class="js"><meta charset="utf-8"><title>A model</title>
<meta name="viewport" content="width=device-width"><link rel="icon" href="data:,">
<link rel="stylesheet" href="_static/edition.css">
<script type="module" src="_static/edition.js"></script>
<main><h1>Gears</h1><section><h2>Models</h2>{}<p style="margin-top: 300vh">The end.</section></main>
"""


@pytest.fixture(scope="module")
def bench(static, host, tmp_path_factory):
    folder = tmp_path_factory.mktemp("models")
    shutil.copytree(static, folder / "_static", ignore=shutil.ignore_patterns("pyodide"))
    blocks = {name: f'<div class="model" data-model="{name}"></div>' for name in MODELS}
    blocks["all"] = "".join(blocks.values())
    blocks["compact"] = '<div class="model" data-model="helical" data-compact></div>'
    for name, block in {**blocks, "none": ""}.items():
        (folder / f"{name}.html").write_text(PAGE.format(block), "utf-8")
    return host(folder)


@pytest.fixture
def model(visit, bench):
    def mounted(name, **options):
        place = visit(f"{name}.html", root=bench, **options).locator(".model").first
        place.locator("svg > *").first.wait_for(state="attached")
        return place

    return mounted


def choose(place, **values):
    for name, value in values.items():
        place.locator(f"[name={name}]").fill(f"{value:g}")


def press(place, button):
    place.get_by_role("button", name=button).click()


def reads(place, *texts):
    for text in texts:
        expect(place.locator("output")).to_contain_text(text)


def after_frames(page):
    page.evaluate(
        "async () => { for (let i = 0; i < 3; i++) await new Promise(requestAnimationFrame) }"
    )


# Read-outs


def test_the_witness_s_wheels_slip(model):
    lobes = model("lobes")
    lobes.locator("[name=i]").press("ArrowRight")
    reads(lobes, "the wheels roll")
    lobes.locator("[name=witness]").press("Space")
    reads(lobes, "3.455 D and 3.429 D: the wheels slip")


def test_the_ellipses_follow_the_keyboard(model):
    ellipses = model("ellipses")
    ellipses.locator("[name=phi]").press("Home")
    reads(ellipses, f"{math.sqrt(8 / 9):.4f}. The driven wheel turns 2.00 times")


def test_the_helical_gears_agree_with_the_records_and_with_reuleaux(model):
    helical = model("helical")
    choose(helical, alpha=70, ratio=2, gamma=35)
    leads = {"gamma": math.radians(35), "gamma_1": math.radians(75)}
    radius = get("201").evaluate("R", R_1=1, n=1, n_1=2, **leads)
    sliding = get("202").evaluate("c_prime", c=1, **leads)
    closest = get("204").evaluate("gamma", n=1, n_1=2, alpha=math.radians(70))
    reads(helical, f"= {radius:.3f} : 1 (201)", f"c′ = {sliding:.3f} c")
    reads(helical, f"closest at γ = {math.degrees(closest):.1f}°")
    press(helical, "Least sliding")
    reads(helical, "γ = 55.0° and γ₁ = 55.0°")
    press(helical, "Reuleaux")
    reads(helical, "γ = 18.4° and γ₁ = 71.6°", "R : R₁ = 9 : 1", "radii of 9 : 1", "3.333 c")

    choose(helical, alpha=0, gamma=170)
    reads(helical, "γ₁ = 10.0°", "c′ = 0.000 c")
    choose(helical, alpha=120)
    reads(helical, "γ = 50.0° and γ₁ = 10.0°", "no pair of external wheels")
    expect(helical.get_by_role("button", name="Closest contact")).to_be_disabled()


def test_the_limits_of_interference_agree_with_the_records(model):
    place = model("interference")
    reads(place, "stays within")
    choose(place, gear=60, addendum=1)
    place.locator("[name=pinion]").press("Home")
    radii, beta = {"rho_1": 30, "rho_2": 4}, math.radians(70)
    reads(
        place,
        re.compile(
            f"{get('588').evaluate('h_1', beta=beta, **radii):.3f} modules.*interferes", re.S
        ),
        f"β ≤ {math.degrees(get('587').evaluate('beta', h_1=1, **radii)):.1f}°",
        f"h₂ = {get('589').evaluate('h_2', beta=beta, **radii):.3f}",
    )


def test_teeth_that_lose_contact_are_remarked_on(model):
    place = model("interference")
    reads(place, "stays within")
    expect(place.locator("output")).not_to_contain_text("contact ratio")
    choose(place, addendum=0.2)
    # (√(7² − 5.638²) + √(20.2² − 18.794²) − 26 sin 20°) / (π cos 20°)
    reads(place, "the contact ratio is 0.90")


def test_the_tooth_s_stresses_agree_with_the_records(model):
    tooth = model("cantilever")
    choose(tooth, P=500, t=40)
    tooth.locator("[name=corner]").check()
    choose(tooth, phi=30)
    at_root = get("weisbach-bending").evaluate("k", P=500, l=30, b=80, h=20)
    at_corner = get("weisbach-corner-stress").evaluate("k_1", P=500, t=40, phi=math.radians(30))
    reads(tooth, f"k = {at_root:.2f}", f"k₁ = {at_corner:.2f}")
    tooth.locator("[name=material]").select_option("Wood")
    press(tooth, "Pitch by the rule")
    press(tooth, "Worst fracture")
    pitch = get("weisbach-pitch-wood").evaluate("t", P=500)
    reads(tooth, f"t = {pitch:.1f} mm", "k = 1.00", "which is 1.48 k")


@pytest.mark.parametrize(
    ("name", "record", "wanted", "radii"),
    [
        ("differential", "bevel-differential-1", "n_c", {}),
        ("spur-differential", "spur-differential-1", "n_e", {"b": 15, "c": 30, "d": 18, "e": 27}),
    ],
)
def test_both_methods_add_up_to_the_record(model, name, record, wanted, radii):
    def table():
        cells = place.locator("td").all_inner_texts()
        return np.array([float(cell.replace("−", "-")) for cell in cells]).reshape(3, 3)

    place = model(name)
    choose(place, n_b=-0.75, n_f=1.5)
    speed = get(f"redtenbacher-{record}").evaluate(wanted, n_b=-0.75, n_f=1.5, **radii)
    reads(place, f"makes {speed:g} rpm")
    holding_f, holding_b, both = table()
    assert holding_f[1] == holding_b[0] == 0
    assert holding_f + holding_b == pytest.approx(both)
    assert both == pytest.approx([-0.75, 1.5, speed])

    place.locator("[name=method]").select_option(index=1)
    forwards, back, from_carrier = table()
    assert forwards == pytest.approx(both)
    assert [abs(back[0]), *back[1:]] == [1.5, -1.5, -1.5]
    assert forwards + back == pytest.approx(from_carrier)


# Teeth in the plane

OUTLINES = """(place, [name, turns]) => turns.map((turn) => {
  const slider = place.querySelector(`[name=${name}]`);
  slider.value = turn;
  slider.dispatchEvent(new Event("input"));
  return ["first", "second"].map((tone) =>
    place.querySelector(`polygon.wheel.${tone}`).getAttribute("points"));
})"""


def drawn_pairs(place, turns, slider="turn"):
    """The wheel and the pinion as they stand in the SVG, in pixels."""
    for pair in place.evaluate(OUTLINES, [slider, turns]):
        yield [
            shapely.Polygon(np.array(re.split("[ ,]", points), float).reshape(-1, 2))
            for points in pair
        ]


@pytest.mark.parametrize(("pinion", "gear", "pressure"), [(8, 30, 25), (12, 40, 15)])
def test_involutes_touch_up_to_the_limit_and_overlap_beyond_it(model, pinion, gear, pressure):
    rounding = 0.02  # pixels; a module is about 40

    def overlaps(pair):
        return not shapely.intersection(*pair).buffer(-rounding).is_empty

    place = model("interference")
    beta = math.radians(90 - pressure)
    limit = get("588").evaluate("h_1", rho_1=gear / 2, rho_2=pinion / 2, beta=beta)
    choose(place, pinion=pinion, gear=gear, pressure=pressure)
    choose(place, addendum=math.floor(100 * limit) / 100)
    whole_turn = list(range(0, 360, 13))
    for pair in drawn_pairs(place, whole_turn):
        assert not overlaps(pair)
        assert shapely.dwithin(*pair, 2 * rounding)
    choose(place, addendum=round(1.5 * limit, 2))
    assert any(map(overlaps, drawn_pairs(place, whole_turn)))


@pytest.mark.parametrize(
    ("m", "i", "gamma", "can_be_built"),
    [(6, 1, 5, False), (5, 3, 5, False), (4, 1, 2, True), (1, 1, 5, True), (6, 2, 1.5, True)],
)
def test_lobed_wheels_are_said_to_roll_only_if_they_never_overlap(model, m, i, gamma, can_be_built):
    lobes = model("lobes")
    choose(lobes, m=m, i=i, gamma=gamma)
    pairs = drawn_pairs(lobes, list(range(0, 360 // m, 3)), "phi")
    assert all(shapely.intersection(*pair).buffer(-0.1).is_empty for pair in pairs) == can_be_built
    reads(lobes, "the wheels roll." if can_be_built else "this pair cannot be built")


def test_a_tooth_and_its_limit_have_digits_that_bear_out_the_verdict(model):
    place = model("interference")
    choose(place, pinion=13)
    press(place, "At the limit")
    reads(place, "h₁ = 0.865 modules (588). A tooth of 0.865 stays within")
    expect(place.locator("[name=addendum]")).to_have_attribute("aria-valuetext", "0.865")
    choose(place, pinion=8, gear=51, addendum=0.5)  # (588) gives 0.49971
    reads(place, "0.4997 modules (588). A tooth of 0.5000 passes")


def test_the_page_s_involute_is_the_one_that_the_drawings_generate(visit, bench):
    teeth, pressure = 30, math.radians(20)
    outline = visit("none.html", root=bench).evaluate(
        """async ([teeth, pressure]) => {
          const { toothed, planeInvolute } = await import("./_static/models/involute.js");
          return toothed(teeth, planeInvolute(teeth / 2, pressure), 14, 16, 60);
        }""",
        [teeth, pressure],
    )
    radii, angles, _ = np.array(outline).T
    # In pitches, about the pitch point of the front flank of tooth 0.
    spokes = radii / math.pi * np.exp(1j * (angles + math.pi * tooth_thickness() / teeth))
    drawn = shapely.LinearRing(np.c_[-spokes.imag, spokes.real - pitch_radius(teeth)])
    blank, contact = Blank(pitch_radius(teeth), 0.25), involute(pressure)
    wheel = cut(contact, contact, blank, blank, tooth_thickness())
    flank = wheel.front_of(wheel.front.working)
    assert shapely.distance(drawn, shapely.points(flank.real, flank.imag)).max() < 1e-3


# Teeth in space: plane sections of the very meshes and poses that are handed to WebGL

SCENES = """async ([name, settings, pair]) => {
  const { default: model } = await import(`./_static/models/${name}.js`);
  const first = Object.fromEntries(model.controls.map(({ name, value }) => [name, value]));
  const scenes = settings.map((values) => {
    const { parts } = model.pictures[0].scene(model.solve({ ...first, ...values }));
    return pair.map((i) => parts[i]);
  });
  const encoded = ({ buffer }) =>
    btoa(Array.from(new Uint8Array(buffer), (byte) => String.fromCharCode(byte)).join(""));
  return [
    scenes[0].map(({ solid }) => [encoded(solid.points), encoded(solid.faces)]),
    scenes.map((parts) => parts.map(({ pose }) => pose)),
  ];
}"""


def decoded(solid):
    points, faces = map(b64decode, solid)
    return (
        np.frombuffer(points, np.float32).reshape(-1, 3).astype(float),
        np.frombuffer(faces, np.uint32).reshape(-1, 3),
    )


def moved(points, pose, into):
    """Points of a solid, in the coordinates of another. A pose is three axes and an origin."""
    pose, into = np.array(pose), np.array(into)
    return (points @ pose[:3] + pose[3] - into[3]) @ into[:3].T


def section(points, faces, z):
    """The outline at a height. Of two solids that overlap, some such outlines must cross."""
    above = points[:, 2] > z
    crossed = faces[above[faces].sum(axis=1) % 3 != 0]
    edges = np.stack([crossed, np.roll(crossed, 1, axis=1)], axis=2)
    start, end = points[edges[above[edges[..., 0]] != above[edges[..., 1]]].T]
    crossings = start + (end - start) * (z - start[:, 2:]) / (end - start)[:, 2:]
    return shapely.multilinestrings(crossings[:, :2].reshape(-1, 2, 2))


def helical_turn(**values):
    return "helical", [{**values, "turn": turn} for turn in range(0, 360, 53)], (0, 2)


def differential_turn(name, pair):
    steps = [{"progress": p, "riding": p > 2.5} for p in np.arange(0.13, 3, 0.37).tolist()]
    return name, [{"n_b": 1.25, "n_f": -1, **step} for step in steps], pair


MESHES = {
    "crossed": helical_turn(),
    "nine-to-one": helical_turn(ratio=3, gamma=18.435),
    "parallel": helical_turn(alpha=0, ratio=1, gamma=120),
    "obtuse": helical_turn(alpha=120, ratio=1, gamma=45),
    "bevel-b-g": differential_turn("differential", (0, 1)),
    "bevel-c-g": differential_turn("differential", (2, 1)),
    "spur-b-c": differential_turn("spur-differential", (0, 1)),
    "spur-e-d": differential_turn("spur-differential", (3, 2)),
}


def test_wheels_in_space_stay_in_mesh_and_never_overlap(visit, bench):
    page = visit("none.html", root=bench)
    for name, case in MESHES.items():
        solids, poses = page.evaluate(SCENES, case)
        (own, own_faces), (mate, mate_faces) = map(decoded, solids)
        for own_pose, mate_pose in poses:
            placed = moved(mate, mate_pose, into=own_pose)
            low = max(own[:, 2].min(), placed[:, 2].min())
            high = min(own[:, 2].max(), placed[:, 2].max())
            heights = np.linspace(low, high, 11)[1:-1] + 1e-3
            ours = [section(own, own_faces, z) for z in heights]
            theirs = [section(placed, mate_faces, z) for z in heights]
            assert not shapely.intersects(ours, theirs).any(), name
            # The flanks are no more than the backlash apart: turned a little, they do collide.
            nudge = math.degrees(0.4 / np.hypot(*own[:, :2].T).max())
            for angle in (nudge, -nudge):
                nudged = [rotate(outline, angle, origin=(0, 0)) for outline in ours]
                assert shapely.intersects(nudged, theirs).any(), name


# Behaviour


def test_motion_is_offered_only_to_those_who_want_it(model):
    moving = model("lobes")
    phi = moving.locator("[name=phi]")
    after_frames(moving.page)
    expect(phi).to_have_value("20")
    press(moving, "Play")
    expect(phi).not_to_have_value("20")
    press(moving, "Pause")
    paused = moving.locator("svg").inner_html()
    after_frames(moving.page)
    assert moving.locator("svg").inner_html() == paused
    still = model("lobes", reduced_motion="reduce")
    expect(still.get_by_role("button", name="Play")).to_be_hidden()
    expect(still.locator("[name=phi]")).to_have_value("20")


def test_a_model_rests_while_it_is_out_of_view(model):
    place = model("ellipses")
    press(place, "Play")
    place.page.get_by_text("The end.").scroll_into_view_if_needed()
    after_frames(place.page)
    resting = place.locator("svg").inner_html()
    after_frames(place.page)
    assert place.locator("svg").inner_html() == resting
    angle = place.locator("[name=phi]").input_value()
    place.scroll_into_view_if_needed()
    expect(place.locator("[name=phi]")).not_to_have_value(angle)


def test_play_halts_at_the_end_of_a_step(model):
    place = model("differential")
    choose(place, progress=1.98)
    press(place, "Play")
    expect(place.locator("[name=progress]")).to_have_value("2")
    expect(place.locator(".play")).to_have_text("Play")
    expect(place.locator("[aria-current]")).to_contain_text("Hold b, turn f")


def test_the_compact_form_turns_by_key_mouse_and_touch(model):
    place = model("compact", viewport=PHONE, has_touch=True)
    page, picture = place.page, place.locator(".picture")
    expect(place.locator("button, input")).to_have_text(["Play"])
    reads(place, "(202)")
    views = [picture.locator("svg").inner_html()]

    def has_turned():
        page.wait_for_function(
            "(views) => !views.includes(document.querySelector('svg').innerHTML)", arg=views
        )
        views.append(picture.locator("svg").inner_html())

    picture.press("ArrowLeft")
    has_turned()
    picture.drag_to(picture, target_position={"x": 200, "y": 60})
    has_turned()
    box, touch = picture.bounding_box(), page.context.new_cdp_session(page)
    for kind, x in [("touchStart", 100), ("touchMove", 140), ("touchMove", 180)]:
        finger = {"x": x, "y": box["y"] + 100}
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [finger]})
    has_turned()


def test_without_webgl_the_drawing_is_left_in_place(visit, bench):
    page = visit("none.html", root=bench)
    page.add_init_script("HTMLCanvasElement.prototype.getContext = () => null")
    page.goto(f"{bench}helical.html")
    reads(page.locator(".model:not(.mounted)"), "needs WebGL")


def test_every_model_is_accessible_and_fits_a_phone(model):
    page = model("all", viewport=PHONE, color_scheme="dark").page
    for place in page.locator(".model").all():
        place.scroll_into_view_if_needed()
        place.locator("svg > *").first.wait_for(state="attached")
        picture = place.locator(".picture").first.bounding_box()
        slider = place.locator(".slider").last.bounding_box()
        below_the_bar = PHONE["height"] - 45
        assert 0 < slider["y"] + slider["height"] - picture["y"] < below_the_bar
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    assert "NaN" not in page.locator("main").inner_html()
    assert [v["id"] for v in Axe().run(page).response["violations"]] == []


def test_in_its_chapter_a_model_replaces_its_drawing_except_on_paper(visit):
    page = visit("weisbach-herrmann.html#model-cantilever")
    place = page.locator("#model-cantilever")
    place.scroll_into_view_if_needed()
    expect(place.locator("svg").first).to_be_visible()
    expect(place.locator("img")).to_be_hidden()
    page.emulate_media(media="print")
    expect(place.locator("img")).to_be_visible()
    expect(place.locator("svg").first).to_be_hidden()
