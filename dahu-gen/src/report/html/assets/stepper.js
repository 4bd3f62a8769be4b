// The box in which one types a sentence and steps through its parse.

import {
  button,
  byId,
  element,
  lines,
  markIdle,
  productionView,
  shortList,
  spaced,
  stateLink,
  symbolView,
} from "./dom.js";
import { END, ERROR, actions, data } from "./grammar.js";
import { MOST_MOVES, parse, readWords } from "./parser.js";
import { forestView } from "./tree.js";

/** @import { Child } from "./dom.js" */
/** @import { Run, Stack, Step } from "./parser.js" */

/** How much of the stack, of the input and of the state is shown. */
const MOST_SHOWN = 40;
const MOST_ITEMS = 6;

const sentenceBox = byId("sentence", HTMLInputElement);
const startBox = byId("start", HTMLSelectElement);
const slider = byId("step", HTMLInputElement);
const part = (/** @type {string} */ id) => byId(id, HTMLElement);
const chosenStart = () => data.starts[startBox.selectedIndex];

/** @type {{text: string, token: number}[]} */
let sentence = [];
/** @type {Run} */
let run = { steps: [] };
let examplesShown = 0;

/** @param {number[]} tokens */
const spell = (tokens) => tokens.map((token) => data.spellings[token]).join(" ");

/** A button that puts a token in the place of what was rejected. @param {number} token @param {number} position */
function suggestion(token, position) {
  if (token === END) return "the end of input";
  const insert = () => {
    sentenceBox.value = [...sentence.slice(0, position).map((word) => word.text), spell([token])].join(" ") + " ";
    sentenceBox.focus();
    restart();
  };
  return button(spell([token]), insert, "token");
}

/** @returns {Child[]} */
function verdictView() {
  if (run.isTooLong) {
    const limit = MOST_MOVES.toLocaleString("en");
    return [`One token takes more than this page's limit of ${limit} steps; try the sentence with dahu parse.`];
  }
  if (!run.rejection) return [element("strong", { class: "good" }, ["Accepted."])];
  const { position, expected } = run.rejection;
  const choices = shortList(expected, (token) => suggestion(token, position));
  if (sentence.length === 0) return ["A sentence starts with ", choices];
  const word = sentence.at(position);
  const found = word
    ? [word.token === ERROR ? "the unknown word " : "", element("code", {}, [word.text])]
    : ["the end of input"];
  return [
    element("strong", { class: "bad" }, [`Rejected at position ${position}:`]),
    " found ",
    ...found,
    ", expected ",
    choices,
  ];
}

/** From the bottom. @param {Stack} top */
function cellsOf(top) {
  const cells = [];
  for (let /** @type {Stack | undefined} */ cell = top; cell; cell = cell.below) cells.push(cell);
  return cells.reverse();
}

/** @param {Step} step @returns {Child[]} */
function moveView({ stack, token, action }) {
  if (!action && sentence.length === 0) return ["none yet"];
  if (!action) return [element("span", { class: "bad" }, ["error"])];
  if (action.kind === "accept") return [element("span", { class: "good" }, ["accept"])];
  const contested = actions(data.states[stack.state], token).length > 1;
  const remark = contested ? [element("span", { class: "bad" }, [" (a conflict, settled as yacc does)"])] : [];
  if (action.kind === "shift") return ["shift ", symbolView(token), " to ", stateLink(action.state), ...remark];
  return ["reduce ", ...productionView(action.production), ...remark];
}

/** @param {Stack[]} cells */
function stackView(cells) {
  const shown = cells
    .slice(-MOST_SHOWN)
    .flatMap(({ state, tree }) => [...(tree ? [symbolView(tree.symbol)] : []), stateLink(state)]);
  return spaced(cells.length > MOST_SHOWN ? ["…", ...shown] : shown);
}

/** @param {number} position */
function remainingView(position) {
  const rest = sentence.slice(position).map((word) => word.text);
  const [next, ...others] = [...rest.slice(0, MOST_SHOWN), rest.length > MOST_SHOWN ? "…" : "$"];
  return spaced([element("mark", {}, [next]), ...others]);
}

/** @param {number} wanted */
function showStep(wanted) {
  const last = run.steps.length - 1;
  const at = Math.max(0, Math.min(last, wanted));
  const step = run.steps[at];
  const cells = cellsOf(step.stack);
  const { kernel } = data.states[step.stack.state];
  const items = kernel.slice(0, MOST_ITEMS).map(([production, dot]) => productionView(production, dot));
  slider.max = String(last);
  slider.valueAsNumber = at;
  part("step-count").textContent = `step ${at + 1} of ${last + 1}`;
  part("stack").replaceChildren(...stackView(cells));
  part("remaining").replaceChildren(...remainingView(step.position));
  part("action").replaceChildren(...moveView(step));
  part("current").replaceChildren(
    lines(kernel.length > MOST_ITEMS ? [...items, [stateLink(step.stack.state, "…")]] : items),
  );
  const forest = cells.flatMap((cell) => cell.tree ?? []);
  const waiting = element("p", { class: "quiet" }, ["The tree grows here as you step."]);
  part("tree").replaceChildren(forest.length > 0 ? forestView(forest, step.stack.tree) : waiting);
  part("tree").scrollLeft = part("tree").scrollWidth;
  for (const id of ["first", "back"]) markIdle(part(id), at === 0);
  for (const id of ["next", "last"]) markIdle(part(id), at === last);
}

function restart() {
  sentence = readWords(sentenceBox.value);
  run = parse(
    sentence.map((word) => word.token),
    chosenStart().state,
  );
  sentenceBox.placeholder = spell(chosenStart().examples.at(0) ?? []);
  part("example").hidden = chosenStart().examples.length === 0;
  part("verdict").replaceChildren(...verdictView());
  showStep(0);
}

/** Puts a sentence in the box. @param {number[]} tokens @param {number} start */
export function load(tokens, start) {
  startBox.selectedIndex = start;
  sentenceBox.value = spell(tokens);
  restart();
  part("parse").scrollIntoView();
  part("next").focus({ preventScroll: true });
}

startBox.append(...data.starts.map(({ symbol }) => element("option", {}, [data.symbols[symbol]])));
startBox.hidden = data.starts.length === 1;
startBox.addEventListener("change", restart);
sentenceBox.addEventListener("input", restart);
sentenceBox.addEventListener("keydown", (event) => {
  if (event.key === "Enter") showStep(slider.valueAsNumber + (event.shiftKey ? -1 : 1));
});
slider.addEventListener("input", () => showStep(slider.valueAsNumber));
part("first").addEventListener("click", () => showStep(0));
part("back").addEventListener("click", () => showStep(slider.valueAsNumber - 1));
part("next").addEventListener("click", () => showStep(slider.valueAsNumber + 1));
part("last").addEventListener("click", () => showStep(Infinity));
part("example").addEventListener("click", () => {
  const { examples } = chosenStart();
  sentenceBox.value = spell(examples[examplesShown++ % examples.length]);
  restart();
});
restart();
