// Where the reader is: shown in the bar, and kept when the view changes.

import { all } from "./dom.js";

const bar = document.querySelector(".bar");
// These are in the HTML as it comes, so their order is the same on every visit.
const landmarks = all(`main :is(h1, h2, .row, .note, .apparatus, .model, .derivation > *, .index li,
  :is(section, .entry) > :is(p, ul, ol, dl, form, .scrolls, .calculators))`);

/** The last landmark that has reached the top of the window. Later ones may not be laid out yet. */
export function currentPlace() {
  let place = { landmark: 0, top: 0 };
  for (const [landmark, node] of landmarks.entries()) {
    if (!node.checkVisibility()) continue;
    const { top, height } = node.getBoundingClientRect();
    if (landmark && top >= 100) break;
    place = { landmark, top, height };
  }
  return place;
}

/** Scroll to a place, or to what follows it if it is now hidden. */
export function returnTo({ landmark, top, height }) {
  const node = landmarks.slice(landmark).find((later) => later.checkVisibility());
  if (!node) return;
  const [box, line] = [node.getBoundingClientRect(), (bar?.offsetHeight ?? 0) + 8];
  // Of a paragraph that is half read, as much stays above the line.
  const lengthRead = Math.min(Math.max(line - top, 0), height);
  const growth = lengthRead ? lengthRead * (box.height / height - 1) : 0;
  const wanted = node === landmarks[landmark] ? top - growth : line;
  scrollBy({ top: box.top - wanted, behavior: "instant" });
}

/** A browser loses the place when the lines break anew, as they do when a phone is turned. */
export function keepPlaceOnResize() {
  const root = document.documentElement;
  let [width, place, returnedTo] = [root.clientWidth, null, null];
  addEventListener("scroll", () => {
    if (root.clientWidth === width && scrollY !== returnedTo)
      place = scrollY ? currentPlace() : null;
  });
  addEventListener("resize", () => {
    if (root.clientWidth !== width && place) returnTo(place);
    [width, returnedTo] = [root.clientWidth, scrollY];
  });
}

/** The bar's own place is at the top of the page. Tab goes from it to the first link in view instead. */
function leaveBar(event) {
  const last = bar.querySelector(event.shiftKey ? "summary" : ".find");
  const { top, bottom } = bar.getBoundingClientRect();
  if (event.key !== "Tab" || event.target !== last || top > 0) return;
  const next = all("main :is(a[href], summary, button)").find(
    (node) =>
      node.checkVisibility({ visibilityProperty: true }) &&
      node.getBoundingClientRect().top > bottom + 30,
  );
  if (!next) return;
  event.preventDefault();
  next.focus({ preventScroll: true });
  next.scrollIntoView({ block: "nearest" });
}

export function followReader() {
  if (!bar) return;
  bar.addEventListener("keydown", leaveBar);
  const menu = bar.querySelector(".where");
  const label = menu.querySelector("summary span");
  const links = all("a", menu).map((link) => [link, document.getElementById(link.hash.slice(1))]);
  function update() {
    const reached = links.findLast(
      ([, part]) => part.getBoundingClientRect().top < innerHeight / 3,
    );
    for (const [link] of links) link.ariaCurrent = link === reached?.[0] ? "location" : null;
    label.textContent = reached && reached !== links[0] ? reached[0].textContent : "Contents";
    const read = scrollY / (document.documentElement.scrollHeight - innerHeight);
    bar.style.setProperty("--read", read.toFixed(3));
  }
  addEventListener("scroll", update, { passive: true });
  requestAnimationFrame(update);
  document.addEventListener("click", ({ target }) => {
    if (!target.closest(".where summary")) menu.open = false;
  });
  menu.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape") return;
    menu.open = false;
    menu.firstElementChild.focus();
  });
}
