// The handbook's limit of interference, on the developed back cones. The module is the unit of
// length and the pitch point the origin. The wheel lies below and drives the pinion to the right.

import { FULL_TURN } from "./controls.js";
import { interference as laws, teeth as rules } from "./data.js";
import { CLEARANCE, planeInvolute, THICKNESS, toothed } from "./involute.js";
import { arc, circle, labels, line, shape, spot, within } from "./sheet.js";
import {
  add,
  along,
  between,
  degrees,
  dot,
  minus,
  polar,
  radians,
  steps,
  TURN,
  times,
  unit,
} from "./space.js";
import { fixed } from "./text.js";

const PINION_ADDENDUM = 1;
const FINENESS = 28;
const LENS_FIELD = 0.75; // modules from the middle of the lens to its edge

function wheelOf(teeth, side, pressure, addendum, matesAddendum, turn) {
  const radius = teeth / 2;
  const involute = planeInvolute(radius, pressure);
  const [root, tip] = [radius - matesAddendum - CLEARANCE, radius + addendum];
  const centre = [0, side * radius];
  // Before any turn, a flank of each wheel passes through the pitch point.
  const angle = (-side * TURN) / 4 + (Math.PI * THICKNESS) / teeth + turn;
  const outline = toothed(teeth, involute, root, tip, FINENESS).map(([r, about]) =>
    add(centre, polar(r, about + angle)),
  );
  return { centre, radius, base: involute.base, tip, outline };
}

/** How far from the pitch point, in a direction, the line of action leaves a wheel's tip circle. */
function exit({ centre, tip }, direction) {
  const foot = dot(centre, direction);
  return foot + Math.sqrt(tip ** 2 - dot(centre, centre) + foot ** 2);
}

function solve(values) {
  const { addendum } = values;
  const [pressure, beta] = [radians(values.pressure), radians(90 - values.pressure)];
  const radii = { rho_1: values.gear / 2, rho_2: values.pinion / 2 };
  const turn = radians(values.turn);
  const wheelsTurn = rules.mateSpeed({ n_a: turn, a: radii.rho_2, b: radii.rho_1 });
  const wheel = wheelOf(values.gear, -1, pressure, addendum, PINION_ADDENDUM, wheelsTurn);
  const pinion = wheelOf(values.pinion, 1, pressure, PINION_ADDENDUM, addendum, turn);

  const direction = polar(1, pressure);
  const toF2 = dot(pinion.centre, direction);
  const [begins, ends] = [-exit(pinion, times(direction, -1)), exit(wheel, direction)];
  const basePitch = (TURN * pinion.base) / values.pinion;
  const limit = laws.wheelAddendum({ ...radii, beta });
  return {
    addendum,
    beta,
    wheel,
    pinion,
    onLine: (distance) => times(direction, distance),
    toF2,
    begins,
    ends,
    contacts: steps(-3, 3, 6)
      .map((k) => k * basePitch + ((pinion.base * turn) % basePitch))
      .filter((distance) => begins <= distance && distance <= Math.min(ends, toF2)),
    contactRatio: (Math.min(ends, toF2) - begins) / basePitch,
    limit,
    interferes: addendum > limit,
    pinionsLimit: laws.pinionAddendum({ ...radii, beta }),
    limitingAngle: laws.limitingAngle({ ...radii, h_1: addendum }),
  };
}

/** The wheels and their lines, at a scale and with the pitch point at `origin`. */
function mesh(state, origin, scale) {
  const { wheel, pinion, limit, onLine, toF2, begins, ends, contacts } = state;
  const place = ([x, y]) => along(origin, [x, -y], scale);
  const stretch = (from, to, style) => line([from, to].map(onLine).map(place), style);
  const about = ({ centre }, radius, style) => circle(place(centre), radius * scale, style);
  const [below, above] = [wheel, pinion].map(({ outline }) => outline.map(place));
  const svg =
    shape(above, "wheel second") +
    shape(below, "wheel first") +
    within(shape(above), shape(below, "clash")) +
    about(wheel, wheel.radius, "faint") +
    about(pinion, pinion.radius, "faint") +
    about(pinion, pinion.base, "guide") +
    about(wheel, wheel.radius + limit, "limit") +
    line([pinion.centre, onLine(toF2)].map(place), "guide") +
    stretch(-20, 20, "axis") +
    stretch(begins, Math.min(ends, toF2), "third bold") +
    (ends > toF2 ? stretch(toF2, ends, "alarm bold") : "") +
    circle(place(onLine(toF2)), 4, "open") +
    contacts.map((distance) => spot(place(onLine(distance)), "third ringed", 5)).join("");
  return { svg, place };
}

/** Where the wheel's tips come closest to the pinion's root, or dig deepest into it. */
function danger({ wheel, onLine, toF2, ends }) {
  const beyond = onLine(toF2 + 0.35 * Math.max(ends - toF2, 0));
  return between(beyond, along(wheel.centre, unit(minus(beyond, wheel.centre)), wheel.tip), 0.6);
}

const wholeMesh = {
  label: "Involute teeth of a wheel and a pinion in mesh, with the contact on the line of action.",
  draw(state, size) {
    const { wheel, pinion, onLine, toF2, beta, limit } = state;
    const [width, height] = size;
    const scale = Math.min(width / 10.5, height / 8.4);
    const origin = [0.44 * width, 0.62 * height];
    const { svg, place } = mesh(state, origin, scale);
    // The limit is named near the left edge of the picture.
    const leftwards = Math.asin((origin[0] - 46) / scale / (wheel.radius + limit));
    const onLimit = add(wheel.centre, polar(wheel.radius + limit, TURN / 4 + leftwards));
    return (
      svg +
      line([pinion.centre, wheel.centre].map(place), "faint") +
      arc(origin, 22, TURN / 4 - beta, TURN / 4) +
      circle(place(danger(state)), LENS_FIELD * scale, "axis") +
      spot(place(pinion.centre)) +
      labels(size, [
        [add(place(onLine(toF2)), [12, -15]), "*F*₂"],
        [add(origin, [17, -28]), "*β*"],
        [add(place([0, Math.min(pinion.radius, 4.2)]), [-32, 0]), "pinion", "second"],
        [[origin[0], height - 16], "wheel", "first"],
        [add(place(onLimit), [0, -18]), "limit (588)", "remark"],
      ])
    );
  },
};

const lens = {
  label: "The end of the line of action, magnified. Where the teeth overlap they are marked.",
  draw(state, size) {
    const radius = Math.min(size[0], size[1] - 26) / 2 - 2;
    const [middle, scale] = [[size[0] / 2, (size[1] - 26) / 2], radius / LENS_FIELD];
    const [x, y] = danger(state);
    const { svg, place } = mesh(state, along(middle, [-x, y], scale), scale);
    const F2 = place(state.onLine(state.toF2));
    const verdict = state.interferes
      ? ["The tip digs in", "alarm"]
      : ["The tip stays clear", "third"];
    const inSight = Math.hypot(...minus(F2, middle)) < radius - 24;
    return (
      within(circle(middle, radius), svg) +
      circle(middle, radius, "axis") +
      labels(size, [
        [add(middle, [0, radius + 16]), ...verdict],
        ...(inSight ? [[add(F2, [14, 14]), "*F*₂"]] : []),
      ])
    );
  },
};

function report({ addendum, limit, interferes, pinionsLimit, limitingAngle, contactRatio }) {
  const gap = `Each pair of teeth parts before the next one meets, so real wheels would not run
    evenly: the contact ratio is ${fixed(Math.floor(100 * contactRatio) / 100, 2)}, and should exceed 1.`;
  const verdict = interferes ? "passes *F*₂ and interferes" : "stays within that limit";
  const tellsApart = (digits) => fixed(addendum, digits) !== fixed(limit, digits);
  const digits = [3, 4, 5, 6].find(tellsApart) ?? 3;
  return `The wheel’s addendum may be at most *h*₁ = ${fixed(limit, digits)} modules (588). A tooth of
    ${fixed(addendum, digits)} ${verdict}; it needs *β* ≤ ${fixed(degrees(limitingAngle), 1)}° (587).
    The pinion’s addendum is ${PINION_ADDENDUM} module, and may be
    *h*₂ = ${fixed(pinionsLimit, 3)} (589). ${contactRatio < 1 ? gap : ""}`;
}

const ADDENDA = { min: 0.2, max: 1.3, step: 0.01, digits: 3 };

export default {
  title: "The limit of interference, by (587)–(589)",
  controls: [
    { ...FULL_TURN, step: 0.5, name: "turn", label: "Turn of the pinion", value: 18, seconds: 48 },
    { name: "addendum", label: "Wheel’s addendum, in modules", ...ADDENDA, value: 0.7 },
    { name: "pinion", label: "Teeth of the pinion", min: 8, max: 24, step: 1, value: 12 },
    { name: "gear", label: "Teeth of the wheel", min: 30, max: 120, step: 1, value: 40 },
    {
      name: "pressure",
      label: "Pressure angle 90° − *β*",
      min: 14,
      max: 25,
      step: 0.5,
      unit: "°",
      value: 20,
    },
  ],
  presets: [
    { label: "At the limit", values: ({ limit }) => limit <= ADDENDA.max && { addendum: limit } },
    {
      label: "Far beyond it",
      values: () => ({ addendum: 1.25, pinion: 8, gear: 60, pressure: 15, turn: 36 }),
    },
  ],
  solve,
  pictures: [wholeMesh, lens],
  report,
};
