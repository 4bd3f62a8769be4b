// A list that is searched, and built a page at a time, so that thousands of states cost no more than ten.

import { button, element, markIdle } from "./dom.js";

/**
 * @typedef {object} Listing
 * @property {string} noun What it lists, in the plural.
 * @property {number} count
 * @property {number} pageSize
 * @property {(entry: number) => string} name A search for just this puts the entry first.
 * @property {(entry: number) => string} text What else a search looks through.
 * @property {(entries: number[]) => Node} view
 */

/** Items may be searched for as they are typed or printed. @param {string} text */
const fold = (text) => text.toLowerCase().replaceAll("->", "→").replace(/\s+/g, " ").trim();

/**
 * Fills a section.
 * @param {HTMLElement} section @param {Listing} listing
 * @returns {(entry: number) => void} Turns to the page that has an entry.
 */
export function paginate(section, listing) {
  const { noun, count, pageSize } = listing;
  const all = Array.from({ length: count }, (_, entry) => entry);
  const search = element("input", { type: "search", placeholder: `Search ${noun}`, "aria-label": `Search ${noun}` });
  const previous = button("Previous", () => turn(page - 1));
  const next = button("Next", () => turn(page + 1));
  const status = element("span", { class: "quiet", role: "status" });
  const body = element("div");
  /** @type {string[] | undefined} */
  let texts;
  let found = all;
  let page = 0;

  /** @param {number} wanted */
  function turn(wanted) {
    const last = Math.max(0, Math.ceil(found.length / pageSize) - 1);
    page = Math.max(0, Math.min(last, wanted));
    const entries = found.slice(page * pageSize, (page + 1) * pageSize);
    const range = `${page * pageSize + 1}–${page * pageSize + entries.length} of ${found.length}`;
    status.textContent = found.length > 0 ? range : `No ${noun} match`;
    previous.hidden = next.hidden = last === 0;
    markIdle(previous, page === 0);
    markIdle(next, page === last);
    body.replaceChildren(entries.length > 0 ? listing.view(entries) : "");
  }

  search.addEventListener("input", () => {
    const query = fold(search.value);
    const searched = (texts ??= all.map((entry) => fold(listing.text(entry))));
    const named = (/** @type {number} */ entry) => fold(listing.name(entry)) === query;
    found = all.filter(named).concat(all.filter((entry) => !named(entry) && searched[entry].includes(query)));
    turn(0);
  });
  section.append(element("div", { class: "bar" }, [search, previous, next, status]), body);
  turn(0);

  return (entry) => {
    search.value = "";
    found = all;
    turn(Math.floor(entry / pageSize));
  };
}
