// Trees side by side in SVG, with their leaves on one line so that they read as the sentence.

import { element } from "./dom.js";
import { data, isToken } from "./grammar.js";

/** @import { Tree } from "./grammar.js" */
/** @typedef {{tree: Tree, parent: Box | undefined, width: number, inner: number, level: number, x: number}} Box */

const MOST_NODES = 3000;
const LETTER = 8;
const PADDING = 16;
const GAP = 8;
const NODE_HEIGHT = 22;
const LEVEL_HEIGHT = 42;

/** @param {string} tag @param {Record<string, string | number>} attributes */
function svg(tag, attributes) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  return made;
}

/** @param {Tree} tree */
const labelWidth = (tree) => data.symbols[tree.symbol].length * LETTER + PADDING;

/** A box for each node, parents before their children and from the left. @param {Tree[]} forest */
function boxesOf(forest) {
  /** @type {(tree: Tree, parent?: Box) => Box} */
  const box = (tree, parent) => ({ tree, parent, width: 0, inner: 0, level: 0, x: 0 });
  const boxes = forest.map((tree) => box(tree));
  for (const parent of boxes) {
    if (boxes.length > MOST_NODES) return undefined;
    for (const child of parent.tree.children) boxes.push(box(child, parent));
  }
  return boxes;
}

/** Each subtree gets a strip of its own, and its root the middle of that. @param {Box[]} boxes */
function layOut(boxes) {
  for (const box of boxes.toReversed()) {
    box.width = Math.max(box.inner, labelWidth(box.tree) + GAP);
    if (box.parent) {
      box.parent.inner += box.width;
      box.parent.level = Math.max(box.parent.level, box.level + 1);
    }
  }
  /** @type {Map<Box | undefined, number>} Where the next child of a box starts. */
  const edges = new Map();
  for (const box of boxes) {
    const left = edges.get(box.parent) ?? 0;
    edges.set(box.parent, left + box.width);
    edges.set(box, left + (box.width - box.inner) / 2);
    box.x = left + box.width / 2;
  }
  return edges.get(undefined) ?? 0;
}

/** @param {Tree} tree @param {number} x @param {number} y @param {boolean} marked */
function nodeView(tree, x, y, marked) {
  const token = isToken(tree.symbol);
  const group = svg("g", { class: `${token ? "terminal" : "nonterminal"}${marked ? " marked" : ""}` });
  const width = labelWidth(tree);
  const label = svg("text", { x, y: y + 15.5 });
  label.textContent = data.symbols[tree.symbol];
  group.append(svg("rect", { x: x - width / 2, y, width, height: NODE_HEIGHT, rx: token ? 11 : 3 }), label);
  return group;
}

/** @param {Tree[]} forest @param {Tree} [newest] */
export function forestView(forest, newest) {
  const boxes = boxesOf(forest);
  if (!boxes) return element("p", { class: "quiet" }, [`A tree of more than ${MOST_NODES} nodes is not drawn.`]);
  const width = layOut(boxes);
  const top = Math.max(0, ...boxes.map((box) => box.level));
  const y = (/** @type {Box} */ box) => (top - box.level) * LEVEL_HEIGHT + GAP;
  const drawing = svg("svg", { width, height: top * LEVEL_HEIGHT + NODE_HEIGHT + 2 * GAP });
  for (const box of boxes) {
    const { parent, tree, x } = box;
    // An edge slants for one level and then drops, so that it stays in its child's strip.
    if (parent)
      drawing.append(
        svg("path", { d: `M${parent.x} ${y(parent) + NODE_HEIGHT}L${x} ${y(parent) + LEVEL_HEIGHT}V${y(box)}` }),
      );
    drawing.append(nodeView(tree, x, y(box), tree === newest || tree.marked === true));
  }
  return drawing;
}
