/** A new element. Strings among the children stay text. */
export function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

export const all = (selector, within = document) => [...within.querySelectorAll(selector)];

/** MathML that the build has made. */
export const markup = (html, tag = "span") => element(tag, { innerHTML: html });

/** A JSON file beside the scripts. It changes with the text, while their folder keeps its name. */
export async function fromTheBook(name) {
  return (await fetch(new URL(name, import.meta.url), { cache: "no-cache" })).json();
}
