// Copy a selection with its formulas as TeX. A browser would give each symbol a line, and no root.

// While the text is put together, these private characters mark formulas and the ends of blocks.
const [OPEN, CLOSE, BREAK] = ["\ue000", "\ue001", "\ue002"];
const NOT_TEXT = "button, select, svg, .equation .status, .citing, .apparatus > summary, .ocr ins";
// A selection from one German word to another is of the German alone, and likewise in English.
const EDITORIAL = "figure, .model, .record, .note, .apparatus";
const BETWEEN = { german: `.english, ${EDITORIAL}`, english: `.german, ${EDITORIAL}` };

/** What is selected of a node, as far as it is shown and does not match `skipped`. */
function selected(node, range, skipped) {
  if (!range.intersectsNode(node)) return "";
  if (node instanceof Text) {
    const start = node === range.startContainer ? range.startOffset : 0;
    const text = node.data.slice(start, node === range.endContainer ? range.endOffset : undefined);
    return node.parentElement.closest("pre") ? text : text.replace(/[ \n]+/g, " ");
  }
  if (!node.checkVisibility?.({ visibilityProperty: true }) || node.matches(skipped)) return "";
  const inner = [...node.childNodes].map((child) => selected(child, range, skipped)).join("");
  if (node.dataset.tex) return inner.trim() && OPEN + node.dataset.tex + CLOSE;
  if (node.closest("math")) return inner;
  if (node.matches("sup")) return `^(${inner})`;
  const { display } = getComputedStyle(node);
  if (display === "table-cell") return `${inner.replaceAll(BREAK, "")}\t`;
  return display.startsWith("inline") && !node.matches("br") ? inner : BREAK + inner + BREAK;
}

/** A formula alone is bare TeX; in a line of its own it is $$…$$, and in a sentence $…$. */
function finished(marked) {
  const lines = marked
    .replaceAll(CLOSE + OPEN, "") // the pieces of one formula
    .replace(new RegExp(` *(${BREAK} *)+`, "g"), "\n")
    .replace(new RegExp(`${CLOSE}\n\\((\\w+)\\)$`, "gm"), ` \\tag{$1}${CLOSE}`)
    .trim();
  const formula = `${OPEN}([^${CLOSE}]*)${CLOSE}`;
  return lines
    .replace(new RegExp(`^${formula}$`), (_, tex) => tex)
    .replace(new RegExp(`^${formula}$`, "gm"), (_, tex) => `$$${tex}$$`)
    .replace(new RegExp(formula, "g"), (_, tex) => `$${tex}$`);
}

const currentRange = () => (getSelection().isCollapsed ? null : getSelection().getRangeAt(0));

/** The column, "german" or "english", in which a selection both begins and ends; or "". */
function columnOf(range) {
  const ends = [range.startContainer, range.endContainer].map((node) =>
    node instanceof Element ? node : node.parentElement,
  );
  return ["german", "english"].find((name) => ends.every((end) => end?.closest(`.${name}`))) ?? "";
}

/** Put the selection into the data of a copy or a drag, unless the browser's own text is right. */
function transfer(data) {
  const range = currentRange();
  if (!range || document.activeElement.matches("input, textarea")) return false;
  const between = BETWEEN[columnOf(range)];
  const marked = selected(document.body, range, between ? `${NOT_TEXT}, ${between}` : NOT_TEXT);
  const isInterrupted = between && range.cloneContents().querySelector(between);
  if (!marked.includes(OPEN) && !isInterrupted) return false;
  data.clearData();
  data.setData("text/plain", finished(marked));
  return true;
}

document.addEventListener("copy", (event) => {
  if (transfer(event.clipboardData)) event.preventDefault();
});
document.addEventListener("dragstart", ({ target, dataTransfer }) => {
  if (target instanceof Text) transfer(dataTransfer);
});
// Chromium's triple click would stop at the paragraph's first formula.
document.addEventListener("click", ({ target, detail }) => {
  const paragraph = target.closest("p, li, dd, td, figcaption");
  if (detail === 3 && paragraph?.querySelector("math")) getSelection().selectAllChildren(paragraph);
});
// The style sheet then highlights only what will be copied.
document.addEventListener("selectionchange", () => {
  const range = currentRange();
  document.body.dataset.selecting = range ? columnOf(range) : "";
});
