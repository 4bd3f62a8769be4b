// Runs dahu on the sample grammars, and on grammars in a scratch folder.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Words that mean something in DOT, in HTML, or to a template. */
export const HOSTILE = [
  '"',
  "\\",
  "\\N",
  "<script>",
  "</script>",
  "<!--",
  "<img/src=x/onerror=alert(1)>",
  "&lt;",
  "'|'",
  "{",
  "=1+1",
  "@DATA@",
  "名",
];

export const samples = readdirSync("examples/grammars")
  .filter((name) => name !== "README.md")
  .map((name) => join("examples/grammars", name));

export const scratch = mkdtempSync(join(tmpdir(), "dahu-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

/** @param {string} name @param {string} text @returns {string} Its path. */
export function file(name, text) {
  writeFileSync(join(scratch, name), text);
  return join(scratch, name);
}

export const hostile = file("<b>&amp;", `<s>"\\ : ${HOSTILE.join(" ")}\n<s>"\\ : <s>"\\ <s>"\\\n`);

/** @param {string} program @param {string[]} args @param {string} input */
export function run(program, args, input = "") {
  const result = spawnSync(program, args, { input, encoding: "utf8", maxBuffer: 1 << 28 });
  assert.ifError(result.error);
  return result;
}

export const DAHU = process.env.DAHU ?? assert.fail("DAHU must name the binary");

/** The output of a run that must succeed. @param {string[]} args */
export function dahu(...args) {
  const { status, stdout, stderr } = run(DAHU, args);
  assert.equal(status, 0, stderr);
  return stdout;
}
