// The LR parser, as `dahu parse` runs it. Stacks share their cells, so every step can be kept and returned to.

import { END, ERROR, actions, data, target } from "./grammar.js";

/** @import { Action, Tree } from "./grammar.js" */
/** @typedef {{state: number, tree?: Tree, below?: Stack}} Stack */
/** @typedef {{stack: Stack, position: number, token: number, action: Action | undefined}} Step No action is an error. */
/** @typedef {{steps: Step[], rejection?: {position: number, expected: number[]}}} Run */

/** Conflicts that are settled for a cycle make moves that never end. So many on one token count as an error. */
const MOST_MOVES = 100_000;
/** A closing quote is looked for within so many runs of characters. */
const MOST_PIECES = 16;

const tokensByWord = new Map(data.words);

/** Words are set apart by white space, except within the quotes of a token. @param {string} text */
export function readWords(text) {
  const pieces = text.match(/\S+\s*/g) ?? [];
  const words = [];
  for (let at = 0; at < pieces.length;) {
    const quoted = /^["']/.test(pieces[at]) && !tokensByWord.has(pieces[at].trim());
    const joined = (/** @type {number} */ last) =>
      pieces
        .slice(at, last + 1)
        .join("")
        .trim();
    const closing = quoted
      ? pieces.slice(at, at + MOST_PIECES).findIndex((_, more) => tokensByWord.has(joined(at + more)))
      : 0;
    const last = at + Math.max(0, closing);
    words.push({ text: joined(last), token: tokensByWord.get(joined(last)) ?? ERROR });
    at = last + 1;
  }
  return words;
}

/** @param {Stack} stack @param {number} production @returns {Stack} */
function reduce(stack, production) {
  const { lhs, rhs } = data.productions[production];
  const children = [];
  let below = stack;
  while (children.length < rhs.length && below.tree && below.below) {
    children.push(below.tree);
    below = below.below;
  }
  const state = /** @type {number} */ (target(data.states[below.state], lhs));
  return { state, tree: { symbol: lhs, children: children.reverse() }, below };
}

/**
 * The steps on one token, and the stack after them if they take it: for the end marker, by accepting.
 * @param {Stack} start @param {number} token @param {number} position
 * @returns {{steps: Step[], after?: Stack}}
 */
function feed(start, token, position) {
  /** @type {Step[]} */
  const steps = [];
  for (let stack = start; steps.length < MOST_MOVES;) {
    const action = token === ERROR ? undefined : actions(data.states[stack.state], token).at(0);
    steps.push({ stack, position, token, action });
    if (!action) return { steps };
    if (action.kind === "accept") return { steps, after: stack };
    if (action.kind === "reduce") {
      stack = reduce(stack, action.production);
    } else {
      stack = { state: action.state, tree: { symbol: token, children: [] }, below: stack };
      // The end of the input is still there after it has been shifted.
      if (token !== END) return { steps, after: stack };
    }
  }
  return { steps: [{ stack: start, position, token, action: undefined }] };
}

/** Exactly the tokens that could come, with the end marker for `EOF` too. @param {Stack} stack */
function expectedAfter(stack) {
  const taken = data.columns.filter((token) => feed(stack, token, 0).after);
  const words = taken.filter((token) => token !== END && token !== data.eof);
  return words.length < taken.length ? [...words, END] : words;
}

/** @param {number[]} tokens @param {number} state @returns {Run} */
export function parse(tokens, state) {
  const supplied = data.eof === null || tokens.includes(data.eof) ? [] : [data.eof];
  /** @type {Step[][]} */
  const parts = [];
  /** @type {Stack} */
  let stack = { state };
  for (const [at, token] of [...tokens, ...supplied, END].entries()) {
    const position = Math.min(at, tokens.length);
    const { steps, after } = feed(stack, token, position);
    if (!after && at >= tokens.length && token !== END) continue;
    parts.push(steps);
    if (!after) return { steps: parts.flat(), rejection: { position, expected: expectedAfter(stack) } };
    stack = after;
  }
  return { steps: parts.flat() };
}
