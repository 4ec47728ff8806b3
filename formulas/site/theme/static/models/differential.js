// Redtenbacher's bevel differential. The three bevel wheels have their apex in the origin.

import { bevel as laws } from "./data.js";
import { differentialModel } from "./epicyclic.js";
import { cylindricalWheel, mitreWheel, rod, tube } from "./solids.js";
import { along, pose, TURN, times, turned, X, Z } from "./space.js";

const TEETH = 18;
const [SHAFT, HUB, RIM, E_AT] = [1.1, 2.4, 16, 21];
const ORIGIN = [0, 0, 0];
const BACKWARDS = times(X, -1);
const mark = Math.PI / TEETH;

const bevel = mitreWheel({ teeth: TEETH, bore: SHAFT, hub: HUB, end: 12.5 });
const shaft = rod(SHAFT, -20, 27);
const sleeve = tube(SHAFT, 1.8, 12.5, E_AT - 1.5);
const spur = cylindricalWheel({ teeth: 14, radius: 7, width: 3, bore: SHAFT, hub: HUB });
const ring = cylindricalWheel({ teeth: 36, radius: 18, width: 1.8, bore: RIM - 0.6 });
const boss = tube(SHAFT, HUB, -2, 2);
const spoke = rod(0.8, HUB - 0.4, RIM);
const axle = rod(SHAFT, HUB - 0.4, 12.8);

function train(turns, seen) {
  // The arrow of b is opposed to those of c and f.
  const [b, f, c] = [-turns.b, turns.f, turns.driven].map((count) => TURN * (count - seen));
  const outwards = turned(Z, X, f);
  const [withC, withF] = [c, f].map((angle) => pose(ORIGIN, X, Z, angle));
  const radial = (angle) => pose(ORIGIN, turned(outwards, X, angle), X);
  // The planet turns a space towards the teeth that b and c hold up at the start.
  const planet = pose(ORIGIN, outwards, X, mark - TURN * turns.planet);
  return {
    outwards,
    parts: [
      { solid: bevel, tone: "first", mark, pose: pose(ORIGIN, BACKWARDS, Z, -b) },
      { solid: bevel, tone: "third", mark, pose: planet },
      { solid: bevel, tone: "second", mark, pose: withC },
      { solid: sleeve, tone: "second", pose: withC },
      { solid: spur, tone: "second", mark: Math.PI / 14, pose: pose(times(X, E_AT), X, Z, c) },
      { solid: shaft, tone: "first", pose: pose(ORIGIN, X, Z, b) },
      { solid: ring, tone: "metal", mark: Math.PI / 36, pose: withF },
      { solid: boss, tone: "metal", pose: withF },
      { solid: axle, tone: "metal", pose: radial(0) },
      ...[0, TURN / 2].map((angle) => ({ solid: spoke, tone: "metal", pose: radial(angle) })),
    ],
    names: [
      [times(X, -18), SHAFT, "*a*", "first"],
      [times(X, -9), 9, "*b*", "first"],
      [times(X, 9), 9, "*c*", "second"],
      [times(X, 15.5), 1.8, "*d*", "second"],
      [times(X, E_AT), 7.5, "*e*", "second"],
      [ORIGIN, 18.5, "*f*", ""],
      [along(times(outwards, 9.5), X, 6), 2, "*g*", "third"],
    ],
  };
}

export default differentialModel({
  title: "The bevel differential, by (1) and (4)",
  driven: "c",
  laws,
  sizes: { r: TEETH / 2, g: TEETH / 2 },
  train,
  start: { n_b: 0.5, n_f: 0.25 },
  senses: "As in (1), the turns of *b* count in the sense opposite to those of *c* and *f*.",
  picture: {
    label:
      "The bevel wheels b and c face each other, and the carrier f holds the planet g between them.",
    view: { bearing: -76, elevation: 10 },
    scene: ({ parts }) => ({ parts, centre: [3, 0, -1], reach: [26, 22] }),
  },
});
