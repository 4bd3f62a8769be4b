// Graphviz reads each kind of DOT that dahu prints, and draws each symbol as it is written.

import assert from "node:assert/strict";
import { test } from "node:test";

import { HOSTILE, dahu, file, hostile, run, samples } from "./support.js";

/** The lines of text that Graphviz draws, which it must do without a warning. @param {string} dot */
function drawn(dot) {
  const { status, stdout, stderr } = run("dot", ["-Tsvg"], dot);
  assert.deepEqual([status, stderr], [0, ""]);
  /** @type {Record<string, string>} */
  const named = { amp: "&", lt: "<", gt: ">", quot: '"' };
  /** @type {(entity: string, name: string) => string} */
  const character = (_, name) => named[name] ?? String.fromCodePoint(Number(name.slice(1)));
  const texts = [...stdout.matchAll(/<text[^>]*>([^<]*)<\/text>/g)];
  return texts.map(([, text]) => text.replace(/&(#?\w+);/g, character).replaceAll("\u00a0", " "));
}

test("the automaton of each sample has its states", () => {
  for (const grammar of samples) {
    for (const method of ["lr0", "canonical"]) {
      const { states } = JSON.parse(dahu("show", "table", grammar, "--method", method, "--format", "json"));
      const lines = drawn(dahu("show", "automaton", grammar, "--method", method, "--format", "dot"));
      assert.equal(lines.filter((line) => /^state \d+$/.test(line)).length, states.length, grammar);
    }
  }
});

test("the original command line draws a tree", () => {
  const lines = drawn(dahu("examples/grammars/arithmetic", "id", "+", "id"));
  assert.deepEqual(lines.sort(), ["+", "E", "E", "F", "F", "T", "T", "id", "id"]);
});

test("hostile symbols stay text in trees", () => {
  for (const command of [[], ["parse", "--format", "dot"]]) {
    const lines = drawn(dahu(...command, hostile, "--allow-conflicts", "--", ...HOSTILE));
    assert.deepEqual(lines.sort(), [...HOSTILE, '<s>"\\'].sort());
  }
});

test("hostile symbols stay text in the automaton", () => {
  const lines = drawn(dahu("show", "automaton", hostile, "--format", "dot"));
  for (const word of HOSTILE) assert.ok(lines.includes(word), word);
});

test("a very long item is read", () => {
  const words = Array.from({ length: 20 }, (_, at) => String(at % 10).repeat(900));
  const dot = dahu("show", "automaton", file("long", `S : ${words.join(" ")}\n`), "--format", "dot");
  const { status, stderr } = run("dot", ["-Tcanon"], dot);
  assert.deepEqual([status, stderr], [0, ""]);
});

const lexer = file(
  "lexer.mly",
  String.raw`%token QUOTE "\"" SLASH "\\" TAG "<script>" WORD
%start <()> s
%lexer {
  r"[&|{}\p{Greek}]+" => WORD;
  r"\s+" => skip;
}
%%
s: "\"" "\\" "<script>" WORD { () }
`,
);

test("each automaton of a lexer is read", () => {
  for (const stage of [[], ["--stage", "nfa"], ["--stage", "dfa"], ["--stage", "minimal"]]) {
    assert.ok(drawn(dahu("show", "lexer", lexer, "--format", "dot", ...stage)).some((line) => line.includes("WORD")));
  }
});

test("the text of tokens stays text in a tree", () => {
  const lines = drawn(dahu("parse", lexer, "--text", "--format", "dot", '" \\ <script> &|{α}'));
  assert.ok(lines.some((line) => line.includes("&|{α}")));
});
