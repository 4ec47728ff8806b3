// What the browser keeps for a reader: their choices, and their work. Every release reads these keys:
//   theme, text, depth, tool, python   a choice
//   steps-ID                           the text of their own derivation
//   derive-ID                          a JSON list with the code of each cell, if any is edited
//   undone-derive-ID                   the same, as it was before "Undo my edits"
//   formula-ID                         the line of "Check my formula"

export function remember(key, value) {
  try {
    if (value) localStorage.setItem(`edition-${key}`, value);
    else localStorage.removeItem(`edition-${key}`);
  } catch {}
}

export function recall(key) {
  try {
    return localStorage.getItem(`edition-${key}`) ?? "";
  } catch {
    return "";
  }
}

/** Call now, and whenever another page may have stored something; at the latest before an edit. */
export function whenStored(catchUp) {
  for (const type of ["storage", "pageshow", "beforeinput"]) addEventListener(type, catchUp);
  catchUp();
}

/**
 * `show` is given the newest work under a key. The function returned saves an edit of it.
 * Nothing else saves work, so an older page can never write over a newer one.
 */
export function keptWork(key, show) {
  let seen = "";
  whenStored(() => {
    if (recall(key) === seen) return;
    seen = recall(key);
    show(seen);
  });
  const askBeforeLeaving = (event) => event.preventDefault();
  return (work) => {
    remember(key, work);
    seen = recall(key);
    if (seen === work) removeEventListener("beforeunload", askBeforeLeaving);
    else addEventListener("beforeunload", askBeforeLeaving); // the storage is full, or forbidden
  };
}
