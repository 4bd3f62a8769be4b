// Fills the sections, follows links to what is on another page of a list, and switches the theme.

import { byId, element } from "./dom.js";
import { listings } from "./listings.js";
import { paginate } from "./pager.js";

/** @type {Map<string, (entry: number) => void>} */
const revealers = new Map();
for (const [id, listing] of Object.entries(listings)) {
  const section = byId(id, HTMLElement);
  if (listing.count > 0) revealers.set(id, paginate(section, listing));
  else section.append(element("p", { class: "quiet" }, [`The grammar has no ${listing.noun}.`]));
}

/** `#state-7` is entry 7 of the section `states`. */
function follow() {
  const [, kind, entry] = /^#(\w+)-(\d+)$/.exec(location.hash) ?? [];
  const id = `${kind}-${entry}`;
  if (!document.getElementById(id)) revealers.get(`${kind}s`)?.(Number(entry));
  document.getElementById(id)?.scrollIntoView();
  document.getElementById(id)?.focus({ preventScroll: true });
}

window.addEventListener("hashchange", follow);
// A link to the address that the page already has changes no hash.
document.addEventListener("click", ({ target }) => {
  const link = target instanceof Element ? target.closest("a") : null;
  if (link && (link.getAttribute("href") ?? link.getAttribute("xlink:href")) === location.hash) follow();
});
follow();

const theme = byId("theme", HTMLButtonElement);
theme.ariaPressed = String(matchMedia("(prefers-color-scheme: dark)").matches);
theme.addEventListener("click", () => {
  const dark = theme.ariaPressed !== "true";
  theme.ariaPressed = String(dark);
  document.documentElement.dataset.theme = dark ? "dark" : "light";
});
