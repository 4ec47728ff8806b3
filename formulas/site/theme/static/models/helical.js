// Reuleaux's crossed helical gears. The normal module is the unit of length, and A's rim speed is 1.
// The contact is the origin. A lies below it with its axis along x, and B above.

import { FULL_TURN } from "./controls.js";
import { helical as laws } from "./data.js";
import { slidingGraph, velocityDiagram } from "./helical-diagrams.js";
import { arrow, labels, line, shape, spot } from "./sheet.js";
import { cylindricalWheel, remembering, rod } from "./solids.js";
import {
  along,
  between,
  cylindrical,
  degrees,
  dot,
  minus,
  pose,
  radians,
  TURN,
  times,
  unit,
  X,
  Z,
} from "./space.js";
import { fixed, short } from "./text.js";

const PINION_TEETH = 14;
const FLATTEST = 10; // degrees: the least lead angle of either wheel
const CLOSE_UP = 13;

const steepest = (alpha) =>
  degrees(laws.mateLead({ gamma: radians(FLATTEST), alpha: radians(alpha) }));
const closestLead = (alpha, ratio) => laws.closestLead({ n: 1, n_1: ratio, alpha: radians(alpha) });

function solve(values) {
  const [alpha, gamma] = [radians(values.alpha), radians(values.gamma)];
  const leads = { gamma, gamma_1: laws.mateLead({ gamma, alpha }) };
  const teeth = { Z: PINION_TEETH * values.ratio, Z_1: PINION_TEETH };
  const n_1 = laws.mateSpeed({ n: 1, ...teeth });
  const R = laws.radius({ ...teeth, gamma, tau: Math.PI });
  const c = laws.normalSpeed({ v: 1, gamma });
  return {
    values,
    alpha,
    ...leads,
    teeth,
    n_1,
    R,
    R_1: laws.mateRadius({ R, n: 1, n_1, ...leads }),
    v_1: laws.mateRimSpeed({ v: 1, ...leads }),
    c,
    sliding: laws.sliding({ c, ...leads }),
    turn: radians(values.turn),
    leadRange: [FLATTEST, steepest(values.alpha)].map(radians),
    least: laws.leastSlidingLead({ alpha }),
    closest: closestLead(values.alpha, n_1),
  };
}

const widthOf = (distance) => 7 + 0.12 * distance;
const halfShaft = (radius, distance) => widthOf(distance) / 2 + 5 + 0.55 * radius;

function wheelOnShaft(teeth, radius, lead, distance) {
  const [bore, half] = [1.2 + 0.06 * radius, halfShaft(radius, distance)];
  return [
    cylindricalWheel({ teeth, radius, lead, width: widthOf(distance), bore, hub: 2 * bore }),
    rod(bore, -half, half),
  ];
}
const [solidsOfA, solidsOfB] = [remembering(wheelOnShaft), remembering(wheelOnShaft)];

const reachOf = ({ R, R_1, values }) => (values.near ? CLOSE_UP : 1.07 * (R + R_1) + 2);

function scene(state) {
  const { alpha, gamma, gamma_1, teeth, R, R_1, n_1, turn, values } = state;
  const parts = ([wheel, shaft], tone, pose) => [
    { solid: wheel, tone, pose },
    { solid: shaft, tone: "metal", pose },
  ];
  // A tooth of A stands in the middle of a space of B.
  const poseOfA = pose([0, 0, -R], X, Z, -turn);
  const poseOfB = pose(
    [0, 0, R_1],
    cylindrical(1, alpha),
    [0, 0, -1],
    n_1 * turn + Math.PI / teeth.Z_1,
  );
  return {
    parts: [
      ...parts(solidsOfA(teeth.Z, R, gamma, R + R_1), "first", poseOfA),
      ...parts(solidsOfB(teeth.Z_1, R_1, gamma_1, R + R_1), "second", poseOfB),
    ],
    centre: [0, 0, values.near ? 0 : R_1 - R],
    reach: [reachOf(state), reachOf(state)],
  };
}

/** The rims' velocities, in the plane that touches both cylinders. */
function velocitiesInPlace(state, size, { project, towards }) {
  const { alpha, gamma, v_1, R, R_1, sliding, values } = state;
  const length = (0.85 * reachOf(state)) / Math.max(1, v_1);
  const contact = project([0, 0, 0]);
  const tipA = project(cylindrical(length, TURN / 4));
  const tipB = project(cylindrical(length * v_1, TURN / 4 + alpha));
  const alongTeeth = cylindrical(reachOf(state), TURN / 4 - gamma);
  const tangent = [-0.7, 0.7].map((end) => project(times(alongTeeth, end)));
  const beyond = (point, from = contact, gap = 14) => along(point, unit(minus(point, from)), gap);
  // A wheel is named at the nearer end of its shaft.
  const name = (z, axis, text, style) => {
    const half = halfShaft(Math.abs(z), R + R_1);
    const end = along(times(Z, z), axis, dot(axis, towards) < 0 ? -half : half);
    return [beyond(project(end), project(times(Z, z)), 18), text, style];
  };
  const names = [name(-R, X, "*A*", "first"), name(R_1, cylindrical(1, alpha), "*B*", "second")];
  return (
    shape([contact, tipA, tipB], "veil") +
    line(tangent, "guide") +
    line([tipA, tipB], "third bold") +
    arrow(contact, tipA, "first haloed") +
    arrow(contact, tipB, "second haloed") +
    spot(contact, "ringed") +
    labels(size, [
      [beyond(tipA), "*v*", "first"],
      [beyond(tipB), "*v*₁", "second"],
      ...(sliding ? [[beyond(between(tipA, tipB)), "*c*′", "third"]] : []),
      ...(values.near ? [] : names),
    ])
  );
}

function report(state) {
  const { alpha, gamma, gamma_1, teeth, n_1, R, R_1, c, sliding, least, closest } = state;
  const stop = `*γ* goes no further here: *γ*₁ falls as it grows, and the model keeps that at
    ${FLATTEST}° or more, since *B* would otherwise grow too large to draw.`;
  const angle = (value) => `${fixed(degrees(value), 1)}°`;
  const radii = laws.closestRadius({ R_1: 1, n: 1, n_1, alpha });
  const contact = Number.isNaN(closest)
    ? "no pair of external wheels has the closest contact of (203) and (204)"
    : `the contact is closest at *γ* = ${angle(closest)} (204), with radii of ${short(radii)} : 1 (203)`;
  return `With ${teeth.Z} and ${teeth.Z_1} teeth, *γ* = ${angle(gamma)} and *γ*₁ = ${angle(gamma_1)},
    the radii are *R* : *R*₁ = ${short(R / R_1)} : 1 (201). The teeth slide at
    *c*′ = ${fixed(sliding / c, 3)} *c* (202). For a given *c* the sliding is least at
    *γ* = ${angle(least)}; ${contact}. ${gamma >= state.leadRange[1] ? stop : ""}`;
}

export default {
  title: "Crossed helical gears, by (201)–(204)",
  controls: [
    { ...FULL_TURN, name: "turn", label: "Turn of *A*", value: 0, seconds: 24 },
    { name: "alpha", label: "Shaft angle *α*", min: 0, max: 120, step: 1, unit: "°", value: 90 },
    { name: "ratio", label: "Speed ratio *n*₁ : *n*", min: 1, max: 5, step: 0.5, value: 1.5 },
    {
      name: "gamma",
      label: "Lead angle of *A*, *γ*",
      min: FLATTEST,
      max: 180 - FLATTEST,
      step: 0.5,
      unit: "°",
      value: 50,
    },
    { name: "near", label: "Look closely at the contact", value: false },
  ],
  presets: [
    { label: "Least sliding", values: ({ least }) => ({ gamma: degrees(least) }) },
    {
      label: "Closest contact",
      values: ({ closest, leadRange: [low] }) => closest >= low && { gamma: degrees(closest) },
    },
    {
      label: "Reuleaux’s 9 : 1",
      values: () => ({ alpha: 90, ratio: 3, gamma: degrees(closestLead(90, 3)) }),
    },
  ],
  settle: ({ alpha, gamma }) => ({ gamma: Math.min(gamma, steepest(alpha)) }),
  solve,
  pictures: [
    {
      label: "Two helical wheels on crossed shafts, with their rim velocities at the contact.",
      view: { bearing: 132, elevation: 24 },
      scene,
      draw: velocitiesInPlace,
    },
    velocityDiagram,
    slidingGraph,
  ],
  report,
};
