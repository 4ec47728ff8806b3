// What the two differentials share: Redtenbacher's two methods, as steps that can be played.
// A motion is the turns of the wheel b and the carrier f. The main shaft lies along x.

import { labels, line, spot } from "./sheet.js";
import { along, between, cross, dot, minus, times, unit, X } from "./space.js";
import { short } from "./text.js";

const REST = [0, 0];
const [ADDING, TURNING_BACK] = ["First: add two motions", "Second: turn it all back"];

/** Each step moves the train from one motion to another. The third is the sum of the first two. */
function stepsOf({ method, n_b, n_f }, laws) {
  const both = [n_b, n_f];
  if (method === ADDING) {
    return [
      { name: "Hold *f*, turn *b*", from: REST, to: [n_b, 0] },
      { name: "Hold *b*, turn *f*", from: [n_b, 0], to: both },
      { name: "Sum: both at once", from: REST, to: both },
    ];
  }
  const carrierAtRest = [laws.seenFromCarrier({ n_b, n_f }), 0];
  return [
    { name: "Turn *b* and *f*", from: REST, to: both },
    { name: "Turn it all back with *f*", from: both, to: carrierAtRest },
    { name: "Sum: *f* stays at rest", from: REST, to: carrierAtRest },
  ];
}

/** Names are [centre, radius, text, tone]. A planet's stands outwards, and the others opposite. */
function nameParts({ names, outwards }, size, { project, towards, up, scale }) {
  const across = cross(X, towards);
  const sideways = Math.hypot(...across) < 0.05 ? up : unit(across);
  const planetsSide = times(sideways, Math.sign(dot(outwards, sideways)) || 1);
  let leaders = "";
  const tags = [];
  for (const [centre, radius, text, tone] of names) {
    const side = times(planetsSide, dot(centre, outwards) > 1 ? 1 : -1);
    const [at, end] = [radius, radius + 20 / scale].map((far) => project(along(centre, side, far)));
    leaders += line([at, between(at, end)], "axis") + spot(at, "", 1.5);
    tags.push([end, text, tone]);
  }
  return leaders + labels(size, tags);
}

/**
 * A model of a differential. `driven` names the third wheel.
 * `train(turns, seen)` gives the parts, their names and the direction `outwards` to the planets;
 * `seen` is the turn of the onlooker. `picture` is as in picture.js, but for its `draw`.
 * `senses` says which way the turns are counted, if not all alike.
 */
export function differentialModel({
  title,
  driven,
  laws,
  sizes,
  train,
  start,
  picture,
  senses = "",
}) {
  const turnsAt = ([n_b, n_f]) => ({
    b: n_b,
    f: n_f,
    driven: laws.driven({ ...sizes, n_b, n_f }),
    planet: laws.planet({ ...sizes, n_b, n_f }),
  });
  const turns = { min: -2, max: 2, step: 0.25 };

  return {
    title,
    controls: [
      {
        name: "progress",
        label: "Steps taken",
        min: 0,
        max: 3,
        step: 0.02,
        value: 0,
        seconds: 21,
        stops: true,
      },
      { name: "method", label: "Method", options: [ADDING, TURNING_BACK], value: ADDING },
      { name: "n_b", label: "Turns of *b* in a minute", ...turns, value: start.n_b },
      { name: "n_f", label: "Turns of *f* in a minute", ...turns, value: start.n_f },
      { name: "riding", label: "Watch from the carrier *f*", value: false },
    ],
    solve(values) {
      const steps = stepsOf(values, laws);
      const current = Math.max(Math.ceil(values.progress) - 1, 0);
      const now = turnsAt(
        between(steps[current].from, steps[current].to, values.progress - current),
      );
      return { ...values, steps, current, ...train(now, values.riding ? now.f : 0) };
    },
    pictures: [{ ...picture, draw: nameParts }],
    table({ steps, current }) {
      const rows = steps.map(({ name, from, to }, i) => {
        const made = turnsAt(minus(to, from));
        const cells = [made.b, made.f, made.driven].map((count) => `<td>${short(count)}</td>`);
        return `<tr ${i === current ? 'aria-current="step"' : ""}>
          <th scope="row">${i + 1}. ${name}</th>${cells.join("")}</tr>`;
      });
      return `<table><thead><tr><th>Turns of</th><th class="first">*b*</th><th>*f*</th>
        <th class="second">*${driven}*</th></tr></thead><tbody>${rows.join("")}</tbody></table>`;
    },
    report({ steps, current, method, n_b, n_f }) {
      const count = (motion) => short(turnsAt(motion).driven);
      const [first, second, sum] = steps.map(({ from, to }) => count(minus(to, from)));
      const argument =
        method === ADDING
          ? `The wheel *${driven}* gets ${first} rpm from *b* and ${second} rpm from *f*`
          : `With *f* at rest the train is an ordinary one, and gives *${driven}* ${sum} rpm; to that
            add the ${short(n_f)} by which all was turned back`;
      return `Step ${current + 1} of ${steps.length}. ${argument}. So, as (1) says,
        *${driven}* makes ${count([n_b, n_f])} rpm. ${senses}`;
    },
  };
}
