// What every page needs. All else loads when it is wanted.

import "./copying.js";
import { all } from "./dom.js";
import { keepPlaceInHistory } from "./history.js";
import { currentPlace, followReader, keepPlaceOnResize, returnTo } from "./place.js";
import { keptWork, recall, remember, whenStored } from "./stored.js";

const root = document.documentElement;
const POINTABLE = "[data-symbols] math, a[data-equation], a.term, .legend";

function choose(key, value) {
  const place = currentPlace();
  root.dataset[key] = value;
  returnTo(place);
  remember(key, value);
}

async function copy(button) {
  const source = button.previousElementSibling;
  const shown = source.cloneNode(true);
  for (const ours of all("ins", shown)) ours.remove(); // the OCR is copied as the witness reads
  button.dataset.label ??= button.textContent;
  try {
    await navigator.clipboard.writeText(shown.textContent);
    button.textContent = "Copied";
  } catch {
    getSelection().selectAllChildren(source);
    button.textContent = "Selected: now copy it";
  }
  setTimeout(() => (button.textContent = button.dataset.label), 2000);
}

/** Call a function of a script on a place that has a runner. */
async function start(script, name, place) {
  try {
    (await import(script))[name](place);
  } catch {
    const status = place.querySelector(".runner [role=status]");
    status.textContent = "A script could not be loaded. Reload the page.";
  }
}

function openTarget(hash) {
  const target = document.getElementById(hash.slice(1));
  if (target?.matches("details")) target.open = true;
}

document.addEventListener("click", ({ target, ctrlKey, metaKey, shiftKey }) => {
  if (target.matches(".theme")) {
    const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    choose("theme", (root.dataset.theme || system) === "dark" ? "light" : "dark");
  } else if (target.matches("a[href^='#']")) {
    const opensElsewhere = ctrlKey || metaKey || shiftKey;
    if (!opensElsewhere) openTarget(target.hash);
  } else if (target.matches(".copy")) {
    copy(target);
  } else if (target.matches(".derivation :is(.run, .reset)")) {
    const action = target.matches(".run") ? "runCells" : "resetCells";
    start("./cells.js", action, target.closest(".derivation"));
  }
});

const menus = all("select:is([name=text], [name=depth], [name=tool])");
function showChoices() {
  for (const menu of menus) menu.value = root.dataset[menu.name] ?? "";
}
showChoices();
for (const menu of menus)
  menu.addEventListener("change", () => {
    choose(menu.name, menu.value);
    showChoices();
  });

document.addEventListener("submit", (event) => {
  if (!event.target.matches(".checker, .deriver")) return;
  event.preventDefault();
  const form = event.target;
  if (form.matches(".checker")) start("./judge.js", "checkFormula", form);
  else start("./deriver.js", "checkSteps", form);
});
for (const form of all(".deriver")) start("./deriver.js", "mount", form);
for (const field of all(".checker input")) {
  const save = keptWork(`formula-${field.form.dataset.equation}`, (value) => {
    field.value = value;
    field.dispatchEvent(new Event("input", { bubbles: true })); // so that an old verdict is marked
  });
  field.addEventListener("input", ({ isTrusted }) => isTrusted && save(field.value));
  field.readOnly = false; // until now, typing would have hidden what was stored
}

// A formula's symbols are explained together when the keyboard reaches it.
for (const formula of all(".equation[data-symbols], .statement, .added > .formula")) {
  formula.tabIndex = 0;
  formula.classList.add("legend");
}
function preview(event) {
  if (event.target.closest?.(POINTABLE)) import("./previews.js").then(({ show }) => show(event));
}
document.addEventListener("pointerover", preview);
// Only after a key is pressed: an address with an anchor gives the focus too.
addEventListener("keydown", () => document.addEventListener("focusin", preview), { once: true });
// A finger cannot hover, so its first tap on a link only shows the preview.
let finger = null;
document.addEventListener("pointerdown", ({ pointerType, target }) => {
  const link = target.closest("a[data-equation], a.term");
  finger = pointerType === "touch" && !link?.hasAttribute("aria-describedby") ? link : null;
});
document.addEventListener("click", (event) => {
  if (finger?.contains(event.target)) event.preventDefault();
  finger = null;
});

/** Bring a model, or a figure's letters, to life. */
async function mount(part) {
  comingIntoView.unobserve(part);
  return (await import(part.matches(".model") ? "./models.js" : "./letters.js")).mount(part);
}
const comingIntoView = new IntersectionObserver(
  (entries) => {
    for (const { target, isIntersecting } of entries) if (isIntersecting) mount(target);
  },
  { rootMargin: "600px" },
);
for (const part of all(".model, [data-drawing]:has(.letter)")) comingIntoView.observe(part);

// What scrolls sideways must be within reach of the keyboard.
const overflowing = new ResizeObserver((entries) => {
  for (const { target } of entries) {
    if (target.scrollWidth > target.clientWidth) target.tabIndex = 0;
    else if (!target.matches(".legend")) target.removeAttribute("tabindex");
  }
});

/** Set up a part of the page, apart from what is still folded away. */
function reveal(part) {
  const shown = (selector) =>
    all(selector, part).filter((node) => !node.closest("details:not([open])"));
  for (const node of shown(".scrolls, .highlight pre")) overflowing.observe(node);
  return Promise.all(
    shown(".calculators").map(async (node) => (await import("./calculator.js")).mount(node)),
  );
}

document.addEventListener("toggle", ({ target }) => target.open && reveal(target), true);
addEventListener("hashchange", () => openTarget(location.hash));

// Printing does not wait for figures, so all are fetched once the reader is at work.
function loadFigures() {
  for (const image of all("img")) image.loading = "eager";
}
for (const type of ["wheel", "keydown", "pointerdown", "beforeprint"])
  addEventListener(type, loadFigures, { once: true, passive: true });

openTarget(location.hash);
followReader();
const runnable = all(".derivation:has(> .runner)");
whenStored(() => {
  for (const cells of runnable)
    if (recall(cells.id) || recall(`undone-${cells.id}`)) start("./cells.js", "mount", cells);
});
const whenIdle = window.requestIdleCallback ?? setTimeout;
const layOutAll = () => root.classList.remove("opening");
addEventListener("load", () => whenIdle(layOutAll));
addEventListener("scroll", layOutAll, { once: true });
keepPlaceOnResize();
if (recall("python") && document.querySelector(".runner"))
  whenIdle(async () => (await import("./python.js")).load().catch(() => {})); // "Run" will say why
keepPlaceInHistory((models) =>
  Promise.all([
    ...models.map(mount),
    reveal(document),
    new URLSearchParams(location.search).has("hit") && import("./hits.js"),
    document.getElementById("results") && import("./search.js"),
  ]),
);
