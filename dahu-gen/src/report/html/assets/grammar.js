// The grammar and the automaton, as `data.rs` wrote them.
//
// Symbols are numbers: the tokens first, then the nonterminals. A token set is an index into `tokenSets`.

/**
 * @typedef {{lhs: number, rhs: number[]}} Production
 * @typedef {{symbol: number, productions: number[], nullable: boolean, first: number, follow: number}} Rule
 * @typedef {[production: number, dot: number, lookaheads?: number]} Item
 * @typedef {{symbol: number, children: Tree[], marked?: boolean}} Tree
 * @typedef {{kind: "shift", state: number} | {kind: "reduce", production: number} | {kind: "accept"}} Action
 *
 * @typedef {object} State
 * @property {Item[]} kernel
 * @property {number[]} next The states that its shifts and gotos lead to.
 * @property {[production: number, lookaheads: number][]} reductions
 * @property {number[]} errors The tokens that `%nonassoc` makes errors.
 * @property {string[]} settled What precedence decided.
 * @property {number[]} conflicts The tokens on which it has more than one choice.
 * @property {boolean} accepts
 *
 * @typedef {object} Reading One way to read the example of a conflict.
 * @property {string} choice
 * @property {{symbol: number, children: number[], marked: boolean}[]} nodes Children before parents.
 * @property {number} root
 * @property {{tokens: number[], dot: number, start: number} | null} sentence
 *
 * @typedef {object} Conflict
 * @property {string} title
 * @property {number[]} states
 * @property {string} finding
 * @property {string[]} notes
 * @property {Reading[]} readings
 *
 * @typedef {object} Data
 * @property {string[]} symbols As the grammar spells them.
 * @property {number} tokenCount
 * @property {number[]} columns The tokens of the table, in order.
 * @property {[word: string, token: number][]} words What a sentence may be made of.
 * @property {string[]} spellings A word for each token.
 * @property {number | null} eof The token that is supplied at the end of the input.
 * @property {Production[]} productions
 * @property {Rule[]} rules
 * @property {{symbol: number, state: number, examples: number[][]}[]} starts
 * @property {State[]} states
 * @property {Conflict[]} conflicts
 * @property {string[]} tokenSets Each in hexadecimal, four tokens to a digit, the lowest first.
 */

/** @type {Data} */
export const data = JSON.parse(document.getElementById("data")?.textContent ?? "");

export const END = 0;
export const ERROR = 1;

/** @param {number} symbol */
export const isToken = (symbol) => symbol < data.tokenCount;

/** @param {number} symbol A nonterminal. @returns {Rule | undefined} Nothing for an added start symbol. */
export const ruleOf = (symbol) => data.rules[symbol - data.tokenCount];

/** @param {number} set @param {number} token */
export const has = (set, token) => ((parseInt(data.tokenSets[set][token >> 2], 16) >> (token & 3)) & 1) === 1;

/** @param {number} set */
export const members = (set) => data.columns.filter((token) => has(set, token));

/** The symbol that leads to each state: the one before the dot in its kernel. */
export const entrySymbols = data.states.map(
  ({ kernel: [[production, dot]] }) => data.productions[production].rhs[dot - 1],
);

/** @param {State} state @param {number} symbol */
export const target = (state, symbol) => state.next.find((next) => entrySymbols[next] === symbol);

/**
 * The choices on a token, the one that the parser takes first.
 * @param {State} state @param {number} token @returns {Action[]}
 */
export function actions(state, token) {
  if (state.errors.includes(token)) return [];
  const shifted = target(state, token);
  /** @type {Action[]} */
  const choices = shifted === undefined ? [] : [{ kind: "shift", state: shifted }];
  if (state.accepts && token === END) choices.push({ kind: "accept" });
  for (const [production, lookaheads] of state.reductions) {
    if (has(lookaheads, token)) choices.push({ kind: "reduce", production });
  }
  return choices;
}

/** The items that the closure adds to a kernel. @param {State} state @returns {Item[]} */
export function predicted(state) {
  const rules = state.next.flatMap((next) => ruleOf(entrySymbols[next]) ?? []);
  return rules.flatMap((rule) => rule.productions.map((production) => /** @type {Item} */ ([production, 0])));
}

/** An item, or a production, as text to search. @param {Item | [number]} item */
export function itemText([production, dot]) {
  const { lhs, rhs } = data.productions[production];
  const words = rhs.map((symbol) => data.symbols[symbol]);
  if (dot !== undefined) words.splice(dot, 0, "•");
  return `${data.symbols[lhs]} → ${words.join(" ") || "ε"}`;
}
