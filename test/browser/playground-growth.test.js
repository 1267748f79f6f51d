import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build, preview } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { launchBrowser } from "../support/browser.js";

const PATIENCE = { timeout: 60_000 };

async function open(state) {
  const outDir = mkdtempSync(join(tmpdir(), "regex-aot-growth-"));
  const root = fileURLToPath(new URL("../../playground", import.meta.url));
  const config = { root, logLevel: "error", build: { outDir }, preview: { host: "127.0.0.1", port: 0 } };
  await build(config);
  const [server, browser] = await Promise.all([preview(config), launchBrowser()]);
  onTestFinished(async () => {
    await Promise.all([browser.close(), server.close()]);
    rmSync(outDir, { recursive: true, force: true });
  });
  const page = await browser.newPage();
  await page.goto(`${server.resolvedUrls.local[0]}#${new URLSearchParams(state)}`);
  return page;
}

test("the verdict follows the pattern, and its button races on the slow text", async () => {
  const page = await open({ mode: "pattern", pattern: "^(\\w+ ?)+$", text: "two words" });
  const shows = (selector, text) => expect.poll(() => page.textContent(selector), PATIENCE).toMatch(text);
  await shows("#growth-verdict", /exponential/);
  await page.click("#growth-race");
  expect(await page.inputValue("#text")).toMatch(/^a{20,40}!$/);
  await shows("#verdict", /Both found 0\./);

  await page.fill("#pattern", "a*b|a");
  await shows("#growth-verdict", /quadratic when all matches are sought/);
  await page.click("#growth-race");
  expect(await page.inputValue("#flags")).toBe("g");

  await page.fill("#pattern", "^\\d+$");
  await shows("#growth-verdict", /linear/);
  expect(await page.isVisible("#growth-race")).toBe(false);
  await page.fill("#pattern", "(");
  await expect.poll(() => page.isVisible("#growth"), PATIENCE).toBe(false);
});
