// What the sections list: conflicts, rules, sets, states and the table.

import {
  button,
  byId,
  element,
  folded,
  lines,
  productionView,
  prose,
  shortList,
  stateLink,
  symbolView,
  symbolsView,
} from "./dom.js";
import { actions, data, entrySymbols, isToken, itemText, members, predicted } from "./grammar.js";
import { load } from "./stepper.js";
import { forestView } from "./tree.js";

/** @import { Child } from "./dom.js" */
/** @import { Action, Item, Reading, State, Tree } from "./grammar.js" */
/** @import { Listing } from "./pager.js" */

/** A longer list of items or transitions starts folded. */
const MOST_LINES = 12;

const diagrams = byId("diagrams", HTMLTemplateElement).content.children;

/** @param {string} id @param {Child[]} title @param {Child[]} body @param {boolean} conflict */
const card = (id, title, body, conflict = false) =>
  element("article", { id, class: conflict ? "card conflict" : "card", tabindex: "-1" }, [
    element("h3", {}, title),
    ...body,
  ]);

/** @param {(entry: number) => Node} view @param {string} className @returns {Listing["view"]} */
const cards =
  (view, className = "cards") =>
  (entries) =>
    element("div", { class: className }, entries.map(view));

/** @param {Node} drawing */
const frame = (drawing) => element("div", { class: "drawing" }, [drawing]);

/** @param {string} className @param {Child[]} header @param {Child[][]} rows */
function tableView(className, header, rows) {
  const body = element(
    "tbody",
    {},
    rows.map((row) => element("tr", {}, row)),
  );
  const table = element("table", { class: className }, [element("thead", {}, [element("tr", {}, header)]), body]);
  return element("div", { class: "card scroll", tabindex: "0" }, [table]);
}

/** @param {"col" | "row"} scope @param {Child} title @param {string} className */
const heading = (scope, title, className = "") => element("th", { scope, class: className }, [title]);

/** @param {number} set */
const setView = (set) => shortList(members(set), symbolView);

/** @template T @param {T[]} values @param {string} noun @param {(value: T) => Child[]} view @returns {Child[]} */
function someLines(values, noun, view) {
  const build = () => lines(values.map(view));
  return values.length === 0 ? [] : [values.length > MOST_LINES ? folded(`${values.length} ${noun}`, build) : build()];
}

/** @param {number} count @param {(entry: number) => number[]} targets @returns {(target: number) => number[]} */
function inverse(count, targets) {
  /** @type {Map<number, number[]>} */
  const sources = new Map();
  for (let entry = 0; entry < count; entry++) {
    for (const target of new Set(targets(entry))) {
      if (!sources.get(target)?.push(entry)) sources.set(target, [entry]);
    }
  }
  return (target) => sources.get(target) ?? [];
}

const users = inverse(data.rules.length, (rule) =>
  data.rules[rule].productions.flatMap((id) => data.productions[id].rhs),
);
const predecessors = inverse(data.states.length, (state) => data.states[state].next);
const conflictsOf = inverse(data.conflicts.length, (conflict) => data.conflicts[conflict].states);

/** @param {Reading} reading */
function readingView({ choice, nodes, root, sentence }) {
  /** @type {Tree[]} */
  const trees = [];
  for (const node of nodes) trees.push({ ...node, children: node.children.map((child) => trees[child]) });
  const view = element("div", {}, [
    element("p", {}, prose(`If the parser chooses to ${choice}:`)),
    frame(forestView([trees[root]])),
  ]);
  if (sentence) {
    const example = element("code", {}, symbolsView(sentence.tokens, sentence.dot));
    view.append(
      element("p", {}, [example, " ", button("Step through it", () => load(sentence.tokens, sentence.start), "quiet")]),
    );
  }
  return view;
}

/** @param {number} id */
function conflictView(id) {
  const { title, states, finding, notes, readings } = data.conflicts[id];
  const place = element("p", { class: "quiet" }, [
    states.length > 1 ? "In states " : "In state ",
    shortList(states, (state) => stateLink(state)),
  ]);
  const paragraphs = (/** @type {string[]} */ texts) => texts.map((text) => element("p", {}, prose(text)));
  const sides = element("div", { class: "sides" }, readings.map(readingView));
  return card(`conflict-${id}`, prose(title), [place, ...paragraphs([finding]), sides, ...paragraphs(notes)], true);
}

/** @param {number} id */
function ruleView(id) {
  const { symbol, productions } = data.rules[id];
  const numbered = productions.map((production) => [
    element("span", { class: "quiet" }, [`r${production + 1} `]),
    ...productionView(production),
  ]);
  const sides = element("div", { class: "sides rule" }, [
    frame(document.importNode(diagrams[id], true)),
    lines(numbered),
  ]);
  const usedBy = shortList(users(symbol), (user) => symbolView(data.rules[user].symbol));
  const uses = users(symbol).length > 0 ? [element("p", { class: "quiet" }, ["Used by ", usedBy])] : [];
  return card(`rule-${id}`, [element("code", {}, [data.symbols[symbol]])], [sides, ...uses]);
}

/** @param {number} id */
function setsRow(id) {
  const { symbol, nullable, first, follow } = data.rules[id];
  const cells = [nullable ? "yes" : "no", setView(first), setView(follow)];
  return [heading("row", symbolView(symbol)), ...cells.map((cell) => element("td", {}, [cell]))];
}

/** @param {Item} item @returns {Child[]} */
function itemView([production, dot, lookaheads]) {
  const item = productionView(production, dot);
  const atEnd = dot === data.productions[production].rhs.length;
  // A reduction's lookaheads have a line of their own.
  if (lookaheads === undefined || atEnd) return item;
  const tokens = members(lookaheads);
  return tokens.length > MOST_LINES ? item : [...item, " [", ...symbolsView(tokens), "]"];
}

/** Reducing, accepting, and what precedence settled. @param {State} state */
function endingsView({ reductions, accepts, settled }) {
  const live = reductions.filter(([, set]) => members(set).length > 0);
  const rows = live.map(([production, set]) => ["on ", setView(set), " reduce ", ...productionView(production)]);
  if (accepts) rows.push(["on ", symbolView(0), " accept"]);
  const settledLines = someLines(settled, "choices settled by precedence", (text) => [text]);
  return rows.length > 0 ? [lines(rows), ...settledLines] : settledLines;
}

/** @param {number} id */
function stateView(id) {
  const state = data.states[id];
  const transition = (/** @type {number} */ next) => [
    "on ",
    symbolView(entrySymbols[next]),
    isToken(entrySymbols[next]) ? " shift to " : " go to ",
    stateLink(next),
  ];
  const body = [
    lines(state.kernel.map(itemView)),
    ...someLines(predicted(state), "items from the closure", itemView),
    ...someLines(state.next, "transitions", transition),
    ...endingsView(state),
  ];
  if (state.conflicts.length > 0) {
    const explanations = shortList(conflictsOf(id), (conflict) =>
      element("a", { href: `#conflict-${conflict}` }, ["(why)"]),
    );
    body.push(
      element("p", { class: "bad" }, ["Conflict on ", shortList(state.conflicts, symbolView), " ", explanations]),
    );
  }
  if (predecessors(id).length > 0)
    body.push(element("p", { class: "quiet" }, ["From ", shortList(predecessors(id), (from) => stateLink(from))]));
  return card(`state-${id}`, [`State ${id}`], body, state.conflicts.length > 0);
}

/** @param {Action} action */
function actionView(action) {
  if (action.kind === "accept") return "acc";
  if (action.kind === "shift") return stateLink(action.state, `s${action.state}`);
  const rule = data.productions[action.production].lhs - data.tokenCount;
  return element("a", { href: `#rule-${rule}`, title: itemText([action.production]) }, [`r${action.production + 1}`]);
}

/** @param {State} state @param {number} symbol @returns {Child[][]} What each choice shows. */
function choicesView(state, symbol) {
  if (!isToken(symbol))
    return state.next.filter((next) => entrySymbols[next] === symbol).map((next) => [stateLink(next)]);
  if (state.errors.includes(symbol)) return [["err"]];
  return actions(state, symbol).map((action, at) => [at > 0 ? "/" : "", actionView(action)]);
}

/** Only the columns that these states use are shown. @param {number[]} ids */
function gridView(ids) {
  const columns = [...data.columns, ...data.rules.map((rule) => rule.symbol)]
    .map((symbol) => ({ symbol, cells: ids.map((id) => choicesView(data.states[id], symbol)) }))
    .filter(({ cells }) => cells.some((cell) => cell.length > 0));
  const firstGoto = columns.find(({ symbol }) => !isToken(symbol))?.symbol;
  const divide = (/** @type {number} */ symbol) => (symbol === firstGoto ? "divide" : "");
  const rows = ids.map((id, row) => [
    heading("row", stateLink(id)),
    ...columns.map(({ symbol, cells }) =>
      element("td", { class: cells[row].length > 1 ? "bad" : divide(symbol) }, cells[row].flat()),
    ),
  ]);
  return tableView(
    "grid",
    [heading("col", "state"), ...columns.map(({ symbol }) => heading("col", symbolView(symbol), divide(symbol)))],
    rows,
  );
}

const byRule = {
  count: data.rules.length,
  name: (/** @type {number} */ id) => data.symbols[data.rules[id].symbol],
  text: (/** @type {number} */ id) => data.rules[id].productions.map((production) => itemText([production])).join("\n"),
};

const byState = {
  count: data.states.length,
  name: String,
  text: (/** @type {number} */ id) =>
    data.states[id].kernel.map(itemText).join("\n") + (data.states[id].conflicts.length > 0 ? " conflict" : ""),
};

/** By the id of their sections. @type {Record<string, Listing>} */
export const listings = {
  conflicts: {
    noun: "conflicts",
    count: data.conflicts.length,
    pageSize: 5,
    name: (id) => data.conflicts[id].title,
    text: (id) =>
      [data.conflicts[id].title, ...data.conflicts[id].readings.map((reading) => reading.choice)].join("\n"),
    view: cards(conflictView),
  },
  rules: { ...byRule, noun: "rules", pageSize: 10, view: cards(ruleView) },
  sets: {
    ...byRule,
    noun: "nonterminals",
    pageSize: 25,
    text: byRule.name,
    view: (ids) =>
      tableView(
        "",
        ["nonterminal", "nullable", "FIRST", "FOLLOW"].map((title) => heading("col", title)),
        ids.map(setsRow),
      ),
  },
  states: { ...byState, noun: "states", pageSize: 24, view: cards(stateView, "cards narrow") },
  table: { ...byState, noun: "rows", pageSize: 24, view: gridView },
};
