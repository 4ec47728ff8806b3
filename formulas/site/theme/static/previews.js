// What a symbol means, and a glimpse of an equation or a term, without leaving the place.

import { element, fromTheBook, markup } from "./dom.js";

const data = await fromTheBook("previews.json");
const box = element("div", { id: "preview", className: "preview", role: "tooltip", hidden: true });
document.body.append(box);
let anchor = null;
let leaving = 0;

const keyOf = (text) =>
  [...text.normalize("NFKC").replace(/[\s\u2061-\u2063]/g, "")].sort().join("");

/** The element of a whole symbol, with its index and primes but not its exponent; and its text. */
function wholeSymbol(token) {
  const binomial = token.closest("mfrac[linethickness]")?.parentElement;
  if (binomial) return [binomial, binomial.textContent];
  const script = token.closest("msub, msubsup") ?? token.closest("mover") ?? token.closest("msup");
  if (!script || script.firstElementChild.textContent.length > 6) return [token, token.textContent];
  const above = script.matches("msup, msubsup") ? script.lastElementChild.textContent : "";
  const rest = script.textContent.slice(0, script.textContent.length - above.length);
  if (script.matches("msup") && !above.includes("′")) return [token, token.textContent];
  return [script, rest + above.replace(/[^′]/g, "")];
}

function symbolAt(token, known) {
  const [node, text] = wholeSymbol(token);
  const beside = (other) => (other?.matches("mi, msub, mo") ? other.textContent : "?");
  // dφ and AN are two letters each.
  const readings = [
    beside(node.previousElementSibling) + text,
    text + beside(node.nextElementSibling),
    text,
  ];
  for (const key of readings.map(keyOf)) {
    const symbol = known.map((index) => data.symbols[index]).find(([own]) => own === key);
    if (symbol) return [node, [symbolLine(symbol)]];
  }
}

function symbolLine([, html, meaning, german, unit]) {
  const aside = element("span", { className: "aside" }, element("i", { lang: "de" }, german));
  if (unit) aside.append(` · in ${unit}`);
  const words = element("span", {}, meaning, " ", aside);
  return element("p", { className: "symbol" }, markup(html), words);
}

/** It leads where the previewed link does, for a finger; the keyboard has that link itself. */
const titleFor = ({ href }, content) => element("a", { href, tabIndex: -1 }, content);

function termPreview(link) {
  const [german, english, note] = data.terms[link.hash.slice(1)];
  const title = titleFor(link, element("b", { lang: "de" }, german));
  return [element("p", {}, title, " ", element("i", {}, english)), element("p", {}, note)];
}

function equationPreview(link) {
  const { title, verdict, html } = data.equations[link.dataset.equation];
  const status = element("span", { className: `status verdict ${verdict}` }, verdict);
  const formula = Object.assign(markup(html, "div"), { className: "formula" });
  return [element("p", {}, titleFor(link, title), " ", status), formula];
}

function previewFor({ target, type }) {
  const link = target.closest("a.term, a[data-equation]");
  if (link) return [link, (link.matches(".term") ? termPreview : equationPreview)(link)];
  const equation = data.equations[target.closest("[data-symbols]")?.dataset.symbols];
  if (type === "focusin") {
    if (!target.matches(".legend:focus-visible")) return;
    return [target, equation.stated.map((index) => symbolLine(data.symbols[index]))];
  }
  const token = target.closest("mi, mn, mo, mtext");
  return token && equation && symbolAt(token, equation.all);
}

export function show(event) {
  const [node, content] = previewFor(event) ?? [];
  if (!node) return;
  hide();
  anchor = node;
  anchor.setAttribute("aria-describedby", box.id);
  box.replaceChildren(...content);
  box.hidden = false;
  box.style.left = box.style.top = 0;
  const [at, own] = [anchor.getBoundingClientRect(), box.getBoundingClientRect()];
  const { top, bottom } = (anchor.closest("math") ?? anchor).getBoundingClientRect();
  const room = document.documentElement.clientWidth - own.width - 8;
  const fitsBelow = bottom + own.height + 8 < innerHeight || top < own.height + 60;
  box.style.left = `${scrollX + Math.max(8, Math.min(room, at.left + (at.width - own.width) / 2))}px`;
  box.style.top = `${scrollY + (fitsBelow ? bottom + 6 : top - own.height - 6)}px`;
}

function hide() {
  clearTimeout(leaving);
  anchor?.removeAttribute("aria-describedby");
  anchor = null;
  box.hidden = true;
}

const isOwn = (node) => box.contains(node) || anchor?.contains(node);
document.addEventListener("pointerover", ({ target, pointerType }) => {
  clearTimeout(leaving);
  // The pointer gets a moment to cross to the preview.
  if (anchor && !isOwn(target)) leaving = setTimeout(hide, pointerType === "touch" ? 0 : 250);
});
document.addEventListener("focusout", ({ target, relatedTarget }) => {
  if (target === anchor && !isOwn(relatedTarget)) hide();
});
document.addEventListener("keydown", ({ key }) => key === "Escape" && hide());
