// Put a model on the page in place of its still drawing. Nothing moves until the reader asks.
//
// `models/NAME.js` exports an object with
//   title, controls, presets   see models/controls.js
//   settle(values)             optional: values to change so that the others can be built
//   solve(values)              the state that the rest is given
//   pictures                   see models/picture.js
//   table(state)               optional: HTML to stand under the pictures
//   report(state)              the read-out
// In all their texts *x* is a mathematical letter.

import { element, markup } from "./dom.js";
import { controlPanel } from "./models/controls.js";
import { picture } from "./models/picture.js";
import { player } from "./models/player.js";
import { html } from "./models/text.js";
import { currentPlace, returnTo } from "./place.js";

const CAVEAT =
  "A reconstruction. Its speeds and limits come from the equations; tooth counts, tooth forms " +
  "and other proportions that the text does not give are assumed.";

const styled = new Promise((onload, onerror) => {
  const href = new URL("models/models.css", import.meta.url);
  document.head.append(element("link", { rel: "stylesheet", href, onload, onerror }));
});

export async function mount(place) {
  const [{ default: model }] = await Promise.all([
    import(`./models/${place.dataset.model}.js`),
    styled,
  ]);
  const compact = "compact" in place.dataset;
  const pictures = model.pictures.slice(0, compact ? 1 : undefined).map(picture);
  if (pictures.includes(null)) {
    const excuse = "This model needs WebGL 2, which the browser does not offer.";
    return place.append(element("output", { className: "aside" }, excuse));
  }

  const values = Object.fromEntries(model.controls.map(({ name, value }) => [name, value]));
  const panel = controlPanel(model, values, change);
  const readout = element("output");
  const table = element("div", { className: "steps-taken" });
  const sheets = element("div", { className: "pictures" }, ...pictures.map(({ node }) => node));

  function change(changes) {
    Object.assign(values, changes);
    Object.assign(values, model.settle?.(values));
    const state = model.solve(values);
    panel.show(state);
    for (const { show } of pictures) show(state);
    write(table, model.table?.(state) ?? "");
    write(readout, model.report(state));
  }

  const moving = model.controls.find((control) => control.seconds);
  const play = moving ? [player(moving, values, change, { watched: place, readout })] : [];
  const reading = currentPlace();
  if (compact) {
    place.append(sheets, ...play, readout);
  } else {
    const buttons = element("div", { className: "buttons" }, ...play, ...panel.buttons);
    const title = markup(html(model.title), "h3");
    const caveat = element("p", { className: "aside" }, CAVEAT);
    place.append(title, sheets, table, buttons, ...panel.rows, readout, caveat);
  }
  place.classList.add("mounted");
  change({});
  returnTo(reading);
}

/** Unchanged text is left alone, or a screen reader would repeat it. */
function write(node, text) {
  if (node.written !== text) Object.assign(node, { innerHTML: html(text), written: text });
}
