// `toTransformStream` in Chromium's own web streams.
import { build } from "esbuild";
import { afterAll, beforeAll, expect, test } from "vitest";
import { launchBrowser } from "../support/browser.js";
import { createProject, requireFrom } from "../support/project.js";

const MAIN = `
import { regex, replaceStream, searchStream, tokenizer, toTransformStream } from "regex-aot";

const streamOf = (chunks, cancel) =>
  new ReadableStream({ pull: (to) => (chunks.length ? to.enqueue(chunks.shift()) : to.close()), cancel });

async function through(chunks, stream) {
  const items = [];
  const reader = streamOf(chunks).pipeThrough(toTransformStream(stream)).getReader();
  try {
    for (let read; !(read = await reader.read()).done; ) items.push(read.value);
  } catch (error) {
    items.push(error.message);
  }
  return items;
}

const bytes = (text) => [...new TextEncoder().encode(text)].map((byte) => Uint8Array.of(byte));

window.results = async () => {
  const unread = Array(100).fill("1 ");
  const reason = await new Promise(async (cancel) => {
    const reader = streamOf(unread, cancel).pipeThrough(toTransformStream(searchStream(/\\d/))).getReader();
    await reader.read();
    setTimeout(() => reader.cancel("Enough"), 20);
  });
  return {
    replaced: (await through(bytes("\\ufeff😀 ann@example é"), replaceStream(regex\`\\w+@(\\w+)\`, "$1"))).join(""),
    tokens: (await through(bytes("é 12"), tokenizer({ word: /\\S+/ }, { skip: " " }).stream())).map(({ value }) => value),
    faulty: (await through([Uint8Array.of(49, 50, 51, 255)], searchStream(/\\d/))).map(String),
    latin1: await through([Uint8Array.of(128, 255)], replaceStream(/a/, "", { encoding: "latin1" })),
    reason,
    heldBack: unread.length > 90,
  };
};`;

let browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

test.each([
  ["compiled", true],
  ["on the runtime engine", false],
])("%s, streams work with pipeThrough", async (_name, withPlugin) => {
  const root = createProject({ "main.js": MAIN });
  const plugins = withPlugin ? [requireFrom(root, "regex-aot/esbuild")({ strict: true })] : [];
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: ["main.js"],
    bundle: true,
    write: false,
    plugins,
  });
  const page = await browser.newPage();
  await page.addScriptTag({ content: outputFiles[0].text });
  expect(await page.evaluate(() => window.results())).toEqual({
    replaced: "\ufeff😀 example é",
    tokens: ["é", "12"],
    faulty: ["1", "2", "3", "The input is not UTF-8 at byte offset 3"],
    latin1: ["\x80\xff"],
    reason: "Enough",
    heldBack: true,
  });
});
