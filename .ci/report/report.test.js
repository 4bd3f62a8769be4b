// Drives the report in headless Chromium.

import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";

import { chromium } from "playwright-core";

import { DAHU, HOSTILE, dahu, file, hostile, run, samples, scratch } from "./support.js";

/** @import { Page } from "playwright-core" */

const ARITHMETIC = "examples/grammars/arithmetic";
const POSTGRESQL = "../shared/corpus/yacc/postgresql.y";

const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? run("sh", ["-c", "command -v chromium"]).stdout.trim(),
  // Chromium cannot start its sandbox as root.
  chromiumSandbox: process.getuid?.() !== 0,
  args: ["--disable-gpu", "--disable-quic"],
});
after(() => browser.close());

/**
 * Opens a grammar's report, which must log no error, open no dialog and load nothing else.
 * @param {string} grammar @param {(page: Page) => Promise<void>} visit @param {string[]} options
 */
async function withReport(grammar, visit, options = []) {
  const path = join(scratch, "report.html");
  dahu("report", grammar, "-o", path, ...options);
  const [page, url] = [await browser.newPage(), pathToFileURL(path).href];
  /** @type {string[]} */
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => faults.push(message.text()));
  page.on("dialog", (dialog) => faults.push(dialog.message()) && dialog.dismiss());
  page.on("request", (request) => request.url().startsWith(url) || faults.push(request.url()));
  await page.goto(url);
  assert.deepEqual(faults, []);
  await visit(page);
  assert.deepEqual(faults, []);
  await page.close();
}

/** @param {Page} page @param {string} selector */
const text = async (page, selector) => (await page.locator(selector).first().textContent()) ?? "";

/** Dahu's samples, each also with a word dropped and with one doubled. @param {string} grammar @param {number} count */
function sentences(grammar, count) {
  const lines = dahu("sample", grammar, "--allow-conflicts", "--count", String(count), "--length", "8")
    .trimEnd()
    .split("\n");
  const varied = lines.flatMap((line, at) => {
    const words = line.split(" ");
    const place = (at * 3) % words.length;
    return [line, words.toSpliced(place, 1).join(" "), words.toSpliced(place, 0, words[place]).join(" ")];
  });
  return [...new Set(varied)].filter((line) => line !== "");
}

/** @typedef {{symbol: string, children?: JsonTree[]}} JsonTree */
/** @param {JsonTree} tree @returns {number} */
const size = (tree) => (tree.children ?? []).reduce((sum, child) => sum + size(child), 1);

/** Types each sentence, goes to its last step, and compares with `dahu parse`. @param {Page} page @param {string} grammar @param {string[]} inputs @param {string[]} options */
async function compareVerdicts(page, grammar, inputs, options = []) {
  const { stdout } = run(
    DAHU,
    ["parse", grammar, "--allow-conflicts", "--lines", "--format", "json", ...options],
    inputs.join("\n"),
  );
  const verdicts = stdout
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
  assert.equal(verdicts.length, inputs.length);
  for (const [at, { accepted, tree, position, expected }] of verdicts.entries()) {
    const context = `${grammar}: ${inputs[at]}`;
    await page.fill("#sentence", inputs[at]);
    await page.dispatchEvent("#last", "click");
    assert.equal(await text(page, "#action"), accepted ? "accept" : "error", context);
    if (accepted) {
      assert.equal(await text(page, "#verdict"), "Accepted.", context);
      assert.equal(await page.locator("#tree g").count(), size(tree), context);
    } else {
      assert.ok((await text(page, "#verdict")).startsWith(`Rejected at position ${position}:`), context);
      for (const more of await page.locator("#verdict button.quiet").all()) await more.click();
      const takesEnd = (await text(page, "#verdict")).endsWith("the end of input");
      assert.equal(takesEnd, expected.includes("$"), context);
      assert.equal(await page.locator("#verdict button.token").count(), expected.length - Number(takesEnd), context);
    }
  }
}

test("a sentence is stepped to its end by keyboard alone", () =>
  withReport(ARITHMETIC, async (page) => {
    while (!(await page.locator("#sentence:focus").count())) await page.keyboard.press("Tab");
    await page.keyboard.type("id + id");
    const moves = [];
    for (let step = 0; step < 9; step++) {
      assert.equal(await page.locator("#tree g").count(), step);
      moves.push((await text(page, "#action")).replace(/ to \d+$/, ""));
      await page.keyboard.press("Enter");
    }
    const operand = ["shift id", "reduce F → id", "reduce T → F"];
    assert.deepEqual(moves, [...operand, "reduce E → T", "shift +", ...operand, "reduce E → E + T"]);
    assert.equal(await text(page, "#action"), "accept");
    await page.keyboard.press("Shift+Enter");
    assert.equal(await text(page, "#action"), "reduce E → E + T");
  }));

test("links lead to states and rules, whatever is being searched", () =>
  withReport(ARITHMETIC, async (page) => {
    await page.getByLabel("Search states").fill("F -> id •");
    assert.deepEqual(await page.locator("#states h3").allTextContents(), ["State 5"]);
    await page.locator("#table").getByText("s4").first().click();
    await page.locator("#state-4:focus").waitFor();
    assert.match(await text(page, "#state-4"), /F → \( • E \)/);
    await page.locator("#rule-0 svg a").first().click();
    await page.locator("#rule-1:focus").waitFor();
  }));

test("a conflict shows two trees and a sentence to step through", () =>
  withReport("examples/grammars/dangling-else", async (page) => {
    assert.equal(await page.locator("#conflict-0 svg").count(), 2);
    assert.equal(await text(page, "#table td.bad"), "s7/r1");
    await page.getByText("Step through it").first().click();
    assert.equal(await page.inputValue("#sentence"), "if expr then if expr then other else other");
    assert.equal(await text(page, "#verdict"), "Accepted.");
  }));

test("the theme follows the system, and the button overrides it", () =>
  withReport(ARITHMETIC, async (page) => {
    const background = () => page.evaluate("getComputedStyle(document.body).backgroundColor");
    const light = await background();
    await page.emulateMedia({ colorScheme: "dark" });
    const dark = await background();
    assert.notEqual(light, dark);
    await page.emulateMedia({ colorScheme: "light" });
    await page.click("#theme");
    assert.equal(await background(), dark);
  }));

test("hostile symbols stay text", () =>
  withReport(hostile, async (page) => {
    assert.equal(await text(page, "h1"), "<b>&amp;");
    await compareVerdicts(page, hostile, [HOSTILE.slice(0, 4).join(" "), "<i>", HOSTILE.join(" ")]);
    for (const drawing of ["#tree", "#rule-0"]) {
      const labels = await page.locator(`${drawing} .terminal text`).allTextContents();
      assert.deepEqual(new Set(labels.map((label) => label.trim())), new Set(HOSTILE));
    }
    assert.equal(await page.locator("main :is(script, img, s, i)").count(), 0);
  }));

test("the verdicts on the samples are those of dahu parse", async () => {
  for (const grammar of samples)
    await withReport(grammar, (page) => compareVerdicts(page, grammar, sentences(grammar, 3)));
  const merged = "examples/grammars/lr1-not-lalr";
  const options = ["--method", "lalr"];
  await withReport(merged, (page) => compareVerdicts(page, merged, ["a c d", "a c e", "b c d"], options), options);
});

test("precedence, aliases, EOF and a second start symbol work as in dahu parse", () => {
  const grammar = file(
    "compare.mly",
    `%token N LESS "<" PLUS "+" END_IF "end if" EOF\n%nonassoc "<"\n%left "+"\n%start <()> all one\n%%
all: e "end if"? EOF { () }\none: N { () }\ne: N { () } | e "<" e { () } | e "+" e { () }\n`,
  );
  return withReport(grammar, async (page) => {
    await compareVerdicts(page, grammar, ["N < N + N", "N < N < N", 'N "+" N "end if"', "N EOF", "N EOF N", "N PLUS"]);
    await page.selectOption("#start", "one");
    await compareVerdicts(page, grammar, ["N", "N + N"], ["--start", "one"]);
  });
});

/** The action of each step, in the words of `dahu parse --trace`. @param {Page} page @returns {Promise<string[]>} */
const shownMoves = (page) =>
  page.evaluate(`Array.from({ length: Number(document.getElementById("step").max) + 1 }, (_, step) => {
    document.getElementById(step === 0 ? "first" : "next").click();
    return document.getElementById("action").textContent.replace(/ \\(a conflict.*/, "").replace(/^shift .* to/, "shift");
  })`);

/** Compares the verdicts, and every move. @param {string} grammar @param {string[]} inputs */
const compareRuns = (grammar, inputs) =>
  withReport(grammar, async (page) => {
    await compareVerdicts(page, grammar, inputs);
    const options = ["--allow-conflicts", "--lines", "--trace", "--format", "json"];
    const answers = run(DAHU, ["parse", grammar, ...options], inputs.join("\n")).stdout.split("\n");
    for (const [at, input] of inputs.entries()) {
      /** @type {{action: string}[]} */
      const trace = JSON.parse(answers[at]).trace;
      await page.fill("#sentence", input);
      assert.deepEqual(
        await shownMoves(page),
        trace.map((step) => step.action.replace("->", "→")),
        `${readFileSync(grammar, "utf8")}on ${input}`,
      );
    }
  });

/** @param {string} name @param {string} rules */
const yacc = (name, rules) => file(`${name}.y`, `%token END 0\n%token a b c\n%%\n${rules}\n`);

test("moves that would never end are an error, as in dahu parse", async () => {
  const endless = {
    cycle: "S: c T b; B: A; A: B | a; T: A;",
    pile: "S: E S a | F b | c; E: ; F: ;",
    ends: "S: a L b | c L; L: END L | ;",
    "ends-in-a-cycle": "S: a L b | c; L: L END | ;",
  };
  for (const [name, rules] of Object.entries(endless))
    await compareRuns(yacc(name, rules), ["a", "b", "c", "a b", "b a", "c a b"]);
  await withReport(yacc("cycle", endless.cycle), async (page) => {
    await page.fill("#sentence", "c a b");
    assert.match(await text(page, "#verdict"), /^Rejected at position 2/);
  });
});

test("random grammars, rich in cycles and end markers, are run as in dahu parse", async () => {
  let seed = 1;
  const pick = (/** @type {string[]} */ choices) => choices[(seed = (seed * 48271) % 2147483647) % choices.length];
  const symbol = () => pick(["S", "A", "B", "A", "B", "a", "b", "END", "", "", ""]);
  const rule = (/** @type {string} */ name) =>
    `${name}: ${symbol()} ${symbol()} | ${symbol()} ${symbol()} ${symbol()} | ${pick(["a", "b", ""])};`;
  for (let count = 0; count < 20; count++)
    await compareRuns(yacc("random", ["S", "A", "B"].map(rule).join("\n")), ["a", "b", "a b", "b a a"]);
});

test("a long run of moves is not taken for an endless one", async () => {
  const doubling = (/** @type {number} */ levels) => {
    const rules = Array.from({ length: levels }, (_, at) => `n${at}: n${at + 1} n${at + 1};`);
    return yacc("doubling", `S: a n0;\n${rules.join("\n")}\nn${levels}: END;`);
  };
  await withReport(doubling(7), (page) => compareVerdicts(page, doubling(7), ["a", "a a"]));
  await withReport(doubling(17), async (page) => {
    await page.fill("#sentence", "a");
    assert.match(await text(page, "#verdict"), /limit of 100,000 steps/);
  });
});

test(
  "PostgreSQL's grammar makes a page of ordinary size",
  { skip: !existsSync(POSTGRESQL) && "needs the grammar corpus in ../shared/corpus" },
  () =>
    withReport(POSTGRESQL, async (page) => {
      assert.ok((await page.locator("main *").count()) < 50_000);
      await compareVerdicts(page, POSTGRESQL, [
        "SELECT * FROM IDENT WHERE IDENT = ICONST",
        "SELECT FROM FROM",
        ...sentences(POSTGRESQL, 4),
      ]);
      await page.evaluate("location.hash = '#state-5000'");
      await page.locator("#state-5000:focus").waitFor();
      await page.getByLabel("Search rules").fill("a_expr");
      assert.equal(await text(page, "#rules h3"), "a_expr");
    }),
);
