// The LR parser, as `dahu parse` runs it. Stacks share their cells, so every step can be kept and returned to.
// A page cannot call the runtime, so `.ci/report/report.test.js` holds this copy to it, move for move.

import { END, ERROR, actions, data, target } from "./grammar.js";

/** @import { Action, Tree } from "./grammar.js" */
/** @typedef {{state: number, depth: number, tree?: Tree, below?: Stack}} Stack */
/** @typedef {{stack: Stack, position: number, token: number, action: Action | undefined}} Step No action is an error. */
/** @typedef {{steps: Step[], rejection?: {position: number, expected: number[]}, isTooLong?: boolean}} Run */

/** The most moves that the page keeps for one token. Past them it gives no verdict. */
export const MOST_MOVES = 100_000;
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
  return { state, depth: below.depth + 1, tree: { symbol: lhs, children: children.reverse() }, below };
}

/**
 * Gives a test for the stacks that one token leads to, in turn. It tells when the moves will never end: a stack has
 * come back, or has grown by more cells than there are states, so that one state has led to itself.
 * @param {Stack} start
 */
function loopGuard(start) {
  /** @type {Map<Stack | undefined, Set<number>>} */
  const pushedOn = new Map();
  return (/** @type {Stack} */ { state, depth, below }) => {
    const states = pushedOn.get(below) ?? new Set();
    const hasComeBack = states.has(state);
    pushedOn.set(below, states.add(state));
    return hasComeBack || depth > start.depth + data.states.length;
  };
}

/**
 * The steps on one token, and the stack after them if they take it: for the end marker, by accepting.
 * @param {Stack} start @param {number} token @param {number} position
 * @returns {{steps: Step[], after?: Stack, isTooLong?: boolean}}
 */
function feed(start, token, position) {
  /** @type {Step[]} */
  const steps = [];
  const loops = loopGuard(start);
  for (let stack = start; !loops(stack);) {
    if (steps.length === MOST_MOVES) return { steps, isTooLong: true };
    const action = token === ERROR ? undefined : actions(data.states[stack.state], token).at(0);
    steps.push({ stack, position, token, action });
    if (!action) return { steps };
    if (action.kind === "accept") return { steps, after: stack };
    if (action.kind === "reduce") {
      stack = reduce(stack, action.production);
    } else {
      stack = { state: action.state, depth: stack.depth + 1, tree: { symbol: token, children: [] }, below: stack };
      // The end of the input is still there after it has been shifted.
      if (token !== END) return { steps, after: stack };
    }
  }
  return { steps: [{ stack: start, position, token, action: undefined }] };
}

/**
 * The run that ends in an error, with exactly the tokens that could come, and the end marker for `EOF` too.
 * @param {Step[]} steps @param {Stack} stack @param {number} position @returns {Run}
 */
function reject(steps, stack, position) {
  const taken = [];
  for (const token of data.columns) {
    const { after, isTooLong } = feed(stack, token, position);
    if (isTooLong) return { steps, isTooLong };
    if (after) taken.push(token);
  }
  const words = taken.filter((token) => token !== END && token !== data.eof);
  return { steps, rejection: { position, expected: words.length < taken.length ? [...words, END] : words } };
}

/**
 * An `EOF` that the grammar cannot take is the end of the input, and nothing is read after one unless the grammar can
 * take more.
 * @param {number[]} tokens @param {number} state @returns {Run}
 */
export function parse(tokens, state) {
  /** @type {Step[][]} */
  const parts = [];
  /** @type {Stack} */
  let stack = { state, depth: 0 };
  let position = 0;
  let rest = [...tokens, ...(data.eof === null || tokens.includes(data.eof) ? [] : [data.eof]), END];
  for (let at = 0; at < rest.length; at++) {
    const token = rest[at];
    const { steps, after, isTooLong } = feed(stack, token, position);
    if (isTooLong) return { steps: [...parts, steps].flat(), isTooLong };
    if (after || token !== data.eof) parts.push(steps);
    if (!after && token !== data.eof) return reject(parts.flat(), stack, position);
    stack = after ?? stack;
    position = Math.min(position + (after ? 1 : 0), tokens.length);
    const takesMore = () => data.columns.some((next) => next !== END && feed(stack, next, position).after);
    if (token === data.eof && !(after && takesMore())) rest = [...rest.slice(0, at + 1), END];
  }
  return { steps: parts.flat() };
}
