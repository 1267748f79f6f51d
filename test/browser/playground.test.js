import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build, createServer, preview } from "vite";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { PRESETS } from "../../playground/src/presets.ts";
import { launchBrowser } from "../support/browser.js";

const root = fileURLToPath(new URL("../../playground", import.meta.url));
const LOCAL = { host: "127.0.0.1", port: 0 };
const PATIENCE = { timeout: 60_000 };
const PHONE = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true };
/** A search that takes many seconds to reach the step limit, which grows with the text. */
const SLOW = {
  pattern: String.raw`^(a*)*(a*)*(a*)*\1\2\3b$`,
  text: `${"a".repeat(300)}!b${"-".repeat(4000)}`,
};

let scratch;
let server;
let browser;
let page;
let pageErrors;

beforeAll(async () => {
  scratch = mkdtempSync(join(tmpdir(), "regex-aot-playground-"));
  const config = { root, logLevel: "error", build: { outDir: join(scratch, "site") }, preview: LOCAL };
  await build(config);
  server = await preview(config);
  browser = await launchBrowser(process.env.TEST_BROWSER);
});

afterEach(async () => {
  await page.context().close();
  expect(pageErrors).toEqual([]);
});

afterAll(async () => {
  await browser?.close();
  await server?.close();
  rmSync(scratch, { recursive: true, force: true });
});

const settled = () => page.waitForSelector("body[aria-busy=false]");
const textOf = (selector) => page.locator(selector).textContent();
const field = (name) => page.locator(`#${name}`);
const marksIn = (name) => page.locator(`.editor:has(#${name}) mark`).allTextContents();
const rows = () =>
  page.$$eval("#results tr", (all) => all.map((row) => [...row.cells].map((cell) => cell.textContent)));

/** Opens the playground with this state in its URL. */
async function open(state, { url = server.resolvedUrls.local[0], ...contextOptions } = {}) {
  page = await (await browser.newContext(contextOptions)).newPage();
  page.setDefaultTimeout(PATIENCE.timeout);
  pageErrors = [];
  page.on("pageerror", (error) => pageErrors.push(error.message));
  await page.goto(state ? `${url}#${new URLSearchParams(state)}` : url);
  await settled();
}

async function type(name, text) {
  await field(name).fill(text);
  await settled();
}

async function choose(preset) {
  await page.getByLabel("Preset").selectOption(preset);
  await settled();
}

async function tabTo(name) {
  for (let tabs = 0; tabs < 30 && !(await page.locator(`#${name}:focus`).count()); tabs++) {
    await page.keyboard.press("Tab");
  }
}

/** Whether the middle of an element lies inside another. */
async function liesIn(inner, outer) {
  const [{ x, y, width, height }, box] = await Promise.all(
    [inner, outer].map((each) => page.locator(each).boundingBox()),
  );
  const [left, top] = [x + width / 2 - box.x, y + height / 2 - box.y];
  return left > 0 && left < box.width && top > 0 && top < box.height;
}

async function raceToTheEnd() {
  await page.getByRole("button", { name: "Race", exact: true }).click();
  await page.getByRole("button", { name: "Race", exact: true }).waitFor();
  return textOf("#verdict");
}

test("typing shows the matches and their groups", async () => {
  await open({ flags: "g", text: "a=1 b= 😀" });
  await type("pattern", String.raw`(?<key>\w)=(\d)?`);
  expect(await rows()).toEqual([
    ["Span", "Match", "key", "2"],
    ["0–3", "a=1", "a", "1"],
    ["4–6", "b=", "b", "undefined"],
  ]);
  expect(await marksIn("text")).toEqual(["a", "=", "1", "b", "="]);
  await type("flags", "");
  expect(await textOf("#results-summary")).toBe("1 match; flag g finds them all");
  await type("text", "none");
  expect(await marksIn("text")).toEqual([]);
});

test("it shows the strategy, the automaton, and the code with its size", async () => {
  await open({ pattern: String.raw`\d+-[a-f]` });
  expect(await textOf("#strategy")).toMatch(/^[a-z]/);
  expect(await textOf("#reason")).toMatch(/^Why: \w+/);
  expect((await page.locator("svg .reads").allTextContents()).sort()).toEqual(["-", "[a-f]", "\\d", "\\d"]);
  expect(await page.locator("svg .node").count()).toBe(4);
  expect(await page.locator("svg .accepting").count()).toBe(1);
  expect(await textOf("#code")).toContain(String.raw`\d+-[a-f]`);
  expect(await textOf("#size")).toMatch(/^[\d.]+ K?B; [\d.]+ K?B minified and gzipped/);
});

test("token rules give tokens, and a warning for a rule that cannot win", async () => {
  await open({ mode: "tokens", options: "{ skip: ' ' }", text: "if iffy\t" });
  await type("rules", String.raw`{ name: /[a-z]+/, "key word": ["if"], /* tab */ tab: '\t', again: "\x09" }`);
  expect((await rows()).slice(1)).toEqual([
    ["0–2", "key word", "if"],
    ["3–7", "name", "iffy"],
    ["7–8", "tab", "⇥"],
  ]);
  expect(await textOf("#warnings")).toContain('"again"');
  expect(await page.locator("svg .note").allTextContents()).toContain("key word");
});

test.each([
  [{ pattern: "ab[z-a]" }, "pattern", /^ab\[z?$/, /range/i],
  [{ pattern: "a|*", syntax: "perl" }, "pattern", /^a\|$/, /repeat/i],
  [{ mode: "tokens", rules: "{ a: /x|*/ }" }, "rules", /^\{ a: \/x\|$/, /repeat/i],
  [{ mode: "tokens", rules: '{ a: "a" b: "b" }' }, "rules", /^\{ a: "a" $/, /Expected “,”/],
  [{ mode: "tokens", rules: "{ a: /a/, 'a': /b/ }" }, "rules", /^\{ a: \/a\/, $/, /“a” is used twice/],
  [{ mode: "tokens", rules: "{ a: /x[a-z/ }" }, "rules", /^\{ a: \/x$/, /class has no closing/],
  [{ mode: "tokens", rules: '{ a: /[a-z/, b: ["b"] }' }, "rules", /^\{ a: \/$/, /class has no closing/],
  [{ mode: "tokens", rules: "{ a: /[a-z] }" }, "rules", /^\{ a: $/, /pattern has no closing/],
  [{ mode: "tokens", rules: '{ a: "a }' }, "rules", /^\{ a: $/, /string has no closing/],
  [{ mode: "tokens", rules: "/a/", options: "{ skip: " }, "options", /^\{ skip: $/, /found the end/],
  [{ mode: "tokens", rules: "/a/", text: "aa?a" }, "text", /^aa$/, /line 1, column 3/],
])("the error in %j is pointed out", async (state, name, before, message) => {
  await open(state);
  expect(await page.getByRole("alert").textContent()).toMatch(message);
  expect(await field(name).getAttribute("aria-invalid")).toBe("true");
  const textBeforeMark = await page.$eval(`.editor:has(#${name}) .wrong`, (mark) => {
    const range = new Range();
    range.setStart(mark.parentNode, 0);
    range.setEndBefore(mark);
    return range.toString();
  });
  expect(textBeforeMark).toMatch(before);
});

test("an error goes when it is mended", async () => {
  await open({ pattern: "a", flags: "gg", text: "a" });
  expect(await field("flags").getAttribute("aria-invalid")).toBe("true");
  await type("flags", "g");
  expect(await page.locator("[aria-invalid], .stale, #fault:not(:empty)").count()).toBe(0);
  expect(await marksIn("text")).toEqual(["a"]);
});

test("an error takes the place of an earlier warning", async () => {
  await open({ mode: "tokens", rules: "{ a: /a/, b: /a/ }" });
  expect(await textOf("#warnings")).toContain('"b"');
  await type("rules", "{ a: /a/, b: }");
  expect(await textOf("#fault")).toMatch(/^Expected/);
  expect(await textOf("#warnings")).toBe("");
});

test("a rule's name may be any identifier", async () => {
  await open({ mode: "tokens", rules: String.raw`{ número: /\d+/, 字: /[/]/ }`, text: "12/" });
  expect((await rows()).map((row) => row[1])).toEqual(["Type", "número", "字"]);
});

test.each([
  [{ pattern: String.raw`^(a+)+\1$`, text: `${"a".repeat(40)}!` }, "Stopped at an error"],
  [{ mode: "tokens", rules: "/a/", text: "aa?a" }, "Stopped at an error, after 2 tokens"],
])("the summary of %j says that it stopped", async (state, summary) => {
  await open(state);
  expect(await textOf("#results-summary")).toBe(summary);
});

test("a slow search shows that it is working, and dims what is out of date", async () => {
  await open({ pattern: "(?<w>a+)", text: SLOW.text });
  await field("pattern").fill(SLOW.pattern);
  await expect.poll(() => textOf("#code"), PATIENCE).toContain("(a*)*");
  await expect.poll(() => textOf("#results-summary"), PATIENCE).toBe("Working…");
  const opacities = () =>
    page.$$eval("#results, #automaton, #code", (all) => all.map((each) => getComputedStyle(each).opacity));
  expect(await opacities()).toEqual(["0.45", "0.45", "1"]);
  expect(await page.locator(".editor:has(#text) mark:visible").count()).toBe(0);
  await type("pattern", "b");
  expect(await opacities()).toEqual(["1", "1", "1"]);
  expect(await textOf("#results-summary")).toMatch(/^1 match/);
});

test("an edit that comes before the first answer ends the slow search of a link", async () => {
  await open({ mode: "pattern" });
  const workers = [];
  page.on("worker", (worker) => workers.push(worker.url()));
  // The edit has to come before the worker has loaded, so the page makes it.
  await page.addInitScript(() =>
    addEventListener("DOMContentLoaded", () => {
      const pattern = document.getElementById("pattern");
      pattern.value = "b";
      pattern.dispatchEvent(new Event("input", { bubbles: true }));
    }),
  );
  await page.goto(`${server.resolvedUrls.local[0]}?slow#${new URLSearchParams(SLOW)}`);
  await settled();
  expect((await rows())[1]).toEqual(["301–302", "b"]);
  expect(workers.filter((url) => url.includes("analysis"))).toHaveLength(2);
});

test("the keyboard can copy the link and the code, and select the code alone", async () => {
  await open({ pattern: "a+" });
  const copied = async (button) => {
    await tabTo(button);
    await page.keyboard.press("Enter");
    await expect.poll(() => textOf(`#${button}`), PATIENCE).toBe("Copied");
    await page.evaluate(() =>
      document.body.append(Object.assign(document.createElement("textarea"), { id: "pad" })),
    );
    await field("pad").press("ControlOrMeta+v");
    await expect.poll(() => field("pad").inputValue(), PATIENCE).not.toBe("");
    const text = await field("pad").inputValue();
    await field("pad").evaluate((pad) => pad.remove());
    await field(button).focus();
    return text;
  };
  expect(await copied("copy-link")).toBe(`${server.resolvedUrls.local[0]}#mode=pattern&pattern=a%2B`);
  const code = await textOf("#code");
  expect(await copied("copy-code")).toBe(code);
  await tabTo("code");
  await page.keyboard.press("ControlOrMeta+a");
  expect(await page.evaluate(() => getSelection().getRangeAt(0).toString())).toBe(code);
});

test("on a phone, the caret of a token error is in view, under its character", async () => {
  await open({ mode: "tokens", rules: "/[a-z ]/", text: `${"some words ".repeat(9)}? and more` }, PHONE);
  const [character, caret] = await page.$eval(".excerpt", ({ firstChild: text, lastChild: caret }) => {
    const range = new Range();
    range.setStart(text, text.data.indexOf("?"));
    range.setEnd(text, text.data.indexOf("?") + 1);
    return [range, caret].map((each) => each.getBoundingClientRect().toJSON());
  });
  expect(Math.abs(caret.x - character.x)).toBeLessThan(2);
  expect(Math.round((caret.y - character.y) / 20)).toBe(1);
  expect(await liesIn(".caret", "#fault")).toBe(true);
});

test("a match that is only white space can be seen", async () => {
  await open({ pattern: String.raw`\s+`, flags: "g", text: "a \tb\nc\xa0" });
  expect((await rows()).map((row) => row[1])).toEqual(["Match", "␣⇥", "⏎", "\\u00a0"]);
  expect(await page.$eval(".line-end", (mark) => getComputedStyle(mark, "::before").content)).toBe('"⏎"');
});

test("a large automaton opens at its start state", async () => {
  await open({ pattern: [..."abcdefghijklmnopqrstuvwxyz"].map((char) => char + char).join("|") }, PHONE);
  expect(await liesIn(".start circle", "#automaton .scroll")).toBe(true);
  expect(await page.$eval("#automaton .scroll", (box) => box.scrollTop)).toBeGreaterThan(0);
});

test("the options are explained, and the docs are a link away", async () => {
  await open();
  expect(await page.locator(".switches label:has(input) small:visible").count()).toBe(3);
  await page.goto(await page.getByRole("link", { name: "Docs" }).evaluate((link) => link.href));
  await page.locator('a[href="docs/grammars.html"]').first().click();
  expect(await textOf("h2#perl")).toBe("Perl");
});

test("every preset runs, and both sides of its race agree", async () => {
  await open();
  for (const name of Object.keys(PRESETS).filter((name) => !name.startsWith("Hangs"))) {
    await choose(name);
    expect(await page.locator("#fault, #warnings").allTextContents(), name).toEqual(["", ""]);
    const found = (await rows()).length - 1;
    expect(found, name).toBeGreaterThan(0);
    expect(await raceToTheEnd(), name).toMatch(`Both found ${found}.`);
  }
});

test("a race that RegExp cannot finish leaves the page alive, and can be stopped", async () => {
  await open();
  await choose("Hangs native RegExp");
  expect(await textOf("#results-summary")).toBe("0 matches");
  await page.getByRole("button", { name: "Race", exact: true }).click();
  await expect.poll(() => textOf("#lanes"), PATIENCE).toMatch(/^regex-aot[\d.]+ .s+RegExp> [\d.]+ s$/);
  expect(page.workers().some((worker) => worker.url().includes("race"))).toBe(true);
  await page.getByRole("button", { name: "Stop" }).click();
  expect(await textOf("#verdict")).toBe("Stopped before RegExp had finished.");
  const raceWorkers = () => page.workers().filter((worker) => worker.url().includes("race"));
  await expect.poll(() => raceWorkers().length, PATIENCE).toBe(0);
});

test.each([
  [{ pattern: "ab", partial: true }, "partial matching"],
  [{ pattern: "a|ab", syntax: "extended" }, "POSIX’s longest match"],
])("a race of %j says that RegExp has no such mode", async (state, mode) => {
  await open({ ...state, text: "a" });
  expect(await raceToTheEnd()).toMatch(`RegExp has no such mode as ${mode}`);
});

test("a race says so when RegExp lacks the syntax", async () => {
  await open({ pattern: "a++", text: "aa" });
  expect(await raceToTheEnd()).toMatch(/^RegExp gave no answer: /);
});

test("the URL keeps the state, and Back undoes the choice of a preset", async () => {
  await open({ mode: "pattern" });
  const text = "a+b & c=%20#\né😀";
  await type("pattern", "[^#]+");
  await type("text", text);
  await page.getByLabel("verbose").check();
  await page.waitForURL(/verbose/);
  await page.reload();
  await settled();
  expect(await field("text").inputValue()).toBe(text);
  expect(await page.getByLabel("verbose").isChecked()).toBe(true);
  expect(await marksIn("text")).toEqual(["a+b & c=%20"]);
  await choose("JSON tokens");
  await page.goBack();
  await expect.poll(() => field("text").inputValue(), PATIENCE).toBe(text);
});

test("a damaged URL falls back to the defaults", async () => {
  await open("mode=other&syntax=other&unknown=1&pattern=b&text=ab%");
  expect(await marksIn("text")).toEqual(["b"]);
});

test("typed text stays text", async () => {
  const markup = "<b id=typed>*/ ${1} `</b></script>";
  const quoted = JSON.stringify(markup);
  await open({ mode: "tokens", rules: `{ ${quoted}: ${quoted} }`, text: markup });
  expect((await rows())[1]).toEqual([`0–${markup.length}`, markup, markup]);
  await type("text", `${markup}?`);
  expect(await textOf("#fault")).toContain(markup);
  expect(await page.locator("#typed").count()).toBe(0);
  await type("rules", "{ a: String(1) }");
  expect(await textOf("#fault")).toMatch(/found “String”/);
});

test("it works by keyboard alone", async () => {
  await open({ mode: "pattern" });
  await tabTo("preset");
  await page.keyboard.press("Tab");
  await page.keyboard.press("ArrowRight");
  await tabTo("rules");
  await page.keyboard.type("/a|b/");
  await tabTo("text");
  await page.keyboard.type("ab");
  await settled();
  expect(await textOf("#results-summary")).toBe("2 tokens");
  await tabTo("race");
  await page.keyboard.press("Enter");
  await expect.poll(() => textOf("#verdict"), PATIENCE).toMatch("Both found 2.");
});

test("on a phone, nothing is wider than the screen", async () => {
  await open(undefined, PHONE);
  for (const name of Object.keys(PRESETS)) {
    await choose(name);
    expect(await page.evaluate(() => document.documentElement.scrollWidth), name).toBeLessThanOrEqual(360);
  }
});

// Playwright cannot change the theme of Firefox.
test.skipIf(process.env.TEST_BROWSER === "firefox")(
  "it follows the system's light or dark theme",
  async () => {
    await open();
    const isLight = (property) =>
      page.$eval("body", (body, name) => getComputedStyle(body)[name].match(/\d+/)[0] > 128, property);
    expect([await isLight("backgroundColor"), await isLight("color")]).toEqual([true, false]);
    await page.emulateMedia({ colorScheme: "dark" });
    expect([await isLight("backgroundColor"), await isLight("color")]).toEqual([false, true]);
  },
);

test("a long text is counted in full and listed in part", async () => {
  await open({ pattern: "a", flags: "g" });
  await type("text", "a ".repeat(20_000));
  expect(await textOf("#results-summary")).toBe("20,000 matches; the first 200 are listed");
});

test("it runs on the development server, as `npm run playground` starts it", async () => {
  const dev = await createServer({
    root,
    logLevel: "error",
    cacheDir: join(scratch, "cache"),
    server: LOCAL,
  });
  try {
    await dev.listen();
    await open(undefined, { url: dev.resolvedUrls.local[0] });
    expect(await textOf("#results-summary")).toBe("2 matches");
    await choose("JSON tokens");
    expect(await raceToTheEnd()).toMatch("Both found 17.");
    await page.goto(
      await page.getByRole("link", { name: "syntaxes", includeHidden: true }).evaluate((link) => link.href),
    );
    expect(await textOf("h1")).toBe("Grammars");
  } finally {
    await dev.close();
  }
});
