// The search page.

import { element, fromTheBook } from "./dom.js";
import { Finder, hitsIn } from "./finder.js";

const CONTEXT = 90;
const MOST_HITS = 12;

/** The text round its first hit, with the hits marked; null if it has none. */
function excerpt(entry, field, terms) {
  const [text, words, hits] = [entry[field], entry.words[field], hitsIn(entry, field, terms)];
  if (!hits.length) return null;
  let position = words.find(({ at }) => at >= hits[0].at - CONTEXT).at;
  if (position === words[0].at) position = 0;
  const end = words.find(({ at }) => at > hits[0].at + 2 * CONTEXT)?.at ?? text.length;
  const parts = [position ? "… " : ""];
  for (const hit of hits.filter(({ at }) => at < end)) {
    parts.push(text.slice(position, hit.at), element("mark", {}, hit.text));
    position = hit.at + hit.text.length;
  }
  return [...parts, text.slice(position, end), end < text.length ? "…" : ""];
}

/** The result's address, with the words that the page is to mark. */
function address(entry, terms) {
  const hits = ["de", "en", "title"].flatMap((field) => hitsIn(entry, field, terms));
  const hit = [...new Set(hits.map(({ text }) => text))].slice(0, MOST_HITS).join(" ");
  return entry.id || !hit ? entry.url : entry.url.replace("#", `?${new URLSearchParams({ hit })}#`);
}

function result({ entry, terms }) {
  const title = excerpt(entry, "title", terms) ?? [entry.title];
  const item = element(
    "li",
    {},
    element("span", { className: "kicker" }, entry.kind, entry.place ? `, ${entry.place}` : ""),
    element("a", { href: address(entry, terms) }, ...title),
  );
  for (const lang of ["de", "en"]) {
    const parts = excerpt(entry, lang, terms);
    if (parts) item.append(element("p", { lang }, ...parts));
  }
  if (item.children.length === 2)
    item.append(element("p", { lang: "en" }, entry.en.slice(0, 3 * CONTEXT)));
  return item;
}

const [field, status, list] = ["q", "found", "results"].map((id) => document.getElementById(id));
const link = (q) => `?${new URLSearchParams({ q })}`;
field.value ||= new URLSearchParams(location.search).get("q") ?? "";

try {
  const finder = new Finder(await fromTheBook("search-index.json"));
  const search = () => {
    const found = finder.find(field.value);
    list.replaceChildren(...found.map(result));
    const count = found.length === 1 ? "One result" : `${found.length || "No"} results`;
    status.replaceChildren(field.value.trim() && `${count} for “${field.value}”`);
    const offer = !found.length && finder.suggest(field.value);
    if (offer) status.append(". Did you mean ", element("a", { href: link(offer) }, offer), "?");
  };
  field.addEventListener("input", () => {
    history.replaceState(null, "", link(field.value));
    search();
  });
  search();
} catch {
  status.textContent = "The index could not be loaded.";
}
