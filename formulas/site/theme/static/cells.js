// Run and edit a derivation's cells.

import { all, element } from "./dom.js";
import { ask, mathFrom, text } from "./python.js";
import { conclude, fill, notebookLink, work } from "./runner.js";
import { keptWork } from "./stored.js";

const originals = new WeakMap(); // each cell's source and output, as the edition has them
const savers = new WeakMap(); // for each derivation, the functions that save its `edits` and `undone`
const undone = new WeakMap(); // and the edits that were last undone

function editors(derivation) {
  return all(".cell", derivation).map(
    (cell, i) => cell.querySelector("textarea") ?? newEditor(derivation, cell, i + 1),
  );
}

function newEditor(derivation, cell, number) {
  const input = cell.querySelector(".cell_input");
  const value = input.querySelector("pre").textContent.trimEnd();
  originals.set(cell, { value, html: cell.innerHTML });
  const area = element("textarea", {
    value,
    rows: value.split("\n").length + 1, // where the browser cannot fit it to its text
    spellcheck: false,
    autocapitalize: "off",
    autocomplete: "off",
    wrap: "off",
    ariaLabel: `Cell ${number}`,
  });
  area.oninput = () => save(derivation);
  area.onkeydown = (event) => {
    if (event.key !== "Enter" || !(event.shiftKey || event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    runCells(derivation);
  };
  input.replaceChildren(area);
  return area;
}

/** The code of the cells as it is stored; or "", if none is edited. */
function editsOf(derivation) {
  const cells = all(".cell:has(textarea)", derivation);
  const typed = cells.map((cell) => cell.querySelector("textarea").value);
  return cells.some((cell, i) => typed[i] !== originals.get(cell).value)
    ? JSON.stringify(typed)
    : "";
}

function save(derivation) {
  savers.get(derivation).edits(editsOf(derivation));
  offerUndo(derivation);
}

function offerUndo(derivation) {
  const [button, isEdited] = [derivation.querySelector(".reset"), editsOf(derivation)];
  button.hidden = !isEdited && !undone.get(derivation);
  button.textContent = isEdited ? "Undo my edits" : "Restore my edits";
}

/** Show stored edits; or, if there are none, the edition's cells. */
function show(derivation, edits) {
  if (!edits) {
    for (const cell of all(".cell", derivation)) cell.innerHTML = originals.get(cell).html;
    return conclude(derivation, "restored", "The cells are the edition’s again.");
  }
  const [typed, areas] = [JSON.parse(edits), editors(derivation)];
  // If a later edition has fewer cells, the last takes what is left.
  for (const [i, area] of areas.slice(0, typed.length).entries())
    fill(area, typed.slice(i, i + 1 < areas.length ? i + 1 : undefined).join("\n"));
  for (const output of all("[data-outcome=old]", derivation)) output.remove();
  conclude(derivation, "restored", "These cells have your edits. Run them to see what they give.");
}

export function mount(derivation) {
  if (savers.has(derivation)) return;
  savers.set(derivation, {
    edits: keptWork(derivation.id, (edits) => {
      show(derivation, edits);
      offerUndo(derivation);
    }),
    undone: keptWork(`undone-${derivation.id}`, (edits) => {
      undone.set(derivation, edits);
      offerUndo(derivation);
    }),
  });
}

/** Put the reader's edits aside; or, if there are none, bring back those that were put aside. */
export function resetCells(derivation) {
  const button = derivation.querySelector(".reset");
  const [edits, { top }] = [editsOf(derivation), button.getBoundingClientRect()];
  show(derivation, edits ? "" : undone.get(derivation));
  undone.set(derivation, edits);
  save(derivation);
  savers.get(derivation).undone(edits);
  scrollBy(0, button.getBoundingClientRect().top - top); // it stays under the pointer
}

export function runCells(derivation) {
  mount(derivation);
  const areas = editors(derivation);
  const cells = all(".cell", derivation);
  const setup = document.querySelector(".setup .cell_input pre")?.textContent ?? "";
  return work(derivation, async (report) => {
    // A derivation needs the set-up cell and nothing else, so each run starts afresh from that.
    report("Running the set-up cell…", 0);
    const { error } = await ask({ code: setup, fresh: true });
    if (error) return { passed: false, message: `The set-up cell failed: ${error}` };
    for (const cell of cells) cell.querySelector(".cell_output")?.remove();
    for (const [i, cell] of cells.entries()) {
      report(`Running cell ${i + 1} of ${cells.length}…`, i / cells.length);
      const result = await ask({ code: areas[i].value }).catch((crash) => ({
        error: crash.message,
      }));
      cell.append(element("div", { className: "cell_output" }, ...shown(result)));
      if (result.missing) {
        const need = `Cell ${i + 1} needs ${result.missing}, which is not loaded in the browser.`;
        return { passed: false, message: [`${need} For that, `, notebookLink(derivation), "."] };
      }
      if (result.error) return { passed: false, message: `Cell ${i + 1} failed.` };
    }
    return { passed: true, message: "All cells ran. Edit them, and run again with Shift+Enter." };
  });
}

function shown({ outputs = [], error }) {
  const nodes = outputs.map((part) => (part.mathml && mathFrom(part.mathml)) || text(part.text));
  return error ? [...nodes, text(error, "failure")] : nodes;
}
