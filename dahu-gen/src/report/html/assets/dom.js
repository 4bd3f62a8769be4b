// Elements, and the grammar's things as elements. Text enters the page only as text nodes.

import { data, isToken, ruleOf } from "./grammar.js";

/** @typedef {Node | string} Child */

/** A longer list is folded behind a button. */
const LONGEST_LIST = 24;

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {Record<string, string>} attributes @param {Child[]} children
 */
export function element(tag, attributes = {}, children = []) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  for (const child of children) made.append(child);
  return made;
}

/** @template {Element} T @param {string} id @param {new () => T} type @returns {T} */
export function byId(id, type) {
  const found = document.getElementById(id);
  if (found instanceof type) return found;
  throw new Error(`the page has no #${id}`);
}

/** @param {string} label @param {() => void} onClick @param {string} className */
export function button(label, onClick, className = "") {
  const made = element("button", { type: "button", class: className }, [label]);
  made.addEventListener("click", onClick);
  return made;
}

/** A disabled button would drop the keyboard's focus, so it is only marked. @param {Element} control @param {boolean} idle */
export const markIdle = (control, idle) => control.setAttribute("aria-disabled", String(idle));

/** @param {Child[]} children */
export const spaced = (children) => children.flatMap((child, at) => (at > 0 ? [" ", child] : [child]));

/** @template T @param {T[]} values @param {(value: T) => Child} view */
export function shortList(values, view) {
  const list = element("span", { tabindex: "-1" }, spaced(values.slice(0, LONGEST_LIST).map(view)));
  const unfold = () => {
    list.replaceChildren(element("span", {}, spaced(values.map(view))));
    list.focus();
  };
  if (values.length > LONGEST_LIST) list.append(" ", button(`${values.length - LONGEST_LIST} more`, unfold, "quiet"));
  return list;
}

/** A part that is built when it is first opened. @param {string} title @param {() => Child} build */
export function folded(title, build) {
  const details = element("details", {}, [element("summary", {}, [title])]);
  details.addEventListener("toggle", () => details.append(build()), { once: true });
  return details;
}

/** @param {Child[][]} rows */
export const lines = (rows) =>
  element(
    "ul",
    { class: "lines" },
    rows.map((row) => element("li", {}, row)),
  );

/** Dahu's messages put code between backquotes. @param {string} text @returns {Child[]} */
export const prose = (text) =>
  text.split(/`(.+?)`(?!`)/).map((part, at) => (at % 2 ? element("code", {}, [part]) : part));

/** @param {number} symbol */
export function symbolView(symbol) {
  const name = data.symbols[symbol];
  if (isToken(symbol)) return element("span", { class: "token" }, [name]);
  return ruleOf(symbol) ? element("a", { href: `#rule-${symbol - data.tokenCount}` }, [name]) : name;
}

/** @param {number} state @param {string} label */
export const stateLink = (state, label = String(state)) => element("a", { href: `#state-${state}` }, [label]);

/** @param {number[]} symbols @param {number} [dot] */
export function symbolsView(symbols, dot) {
  const words = symbols.map(symbolView);
  if (dot !== undefined) words.splice(dot, 0, element("span", { class: "dot" }, ["•"]));
  return words.length > 0 ? spaced(words) : ["ε"];
}

/** A production, or with a dot an item. @param {number} production @param {number} [dot] */
export function productionView(production, dot) {
  const { lhs, rhs } = data.productions[production];
  return [symbolView(lhs), " → ", ...symbolsView(rhs, dot)];
}
