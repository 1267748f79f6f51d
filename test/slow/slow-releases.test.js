// Releases with a published slow-regex fault, built unchanged with the one line of docs/literals.md.
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { installReleases, SLOW_RELEASES } from "../../bench/cases/slow-releases.js";
import { buildLibrary, bundleIn, WORKLOADS } from "../../bench/literals.js";
import { node } from "../support/project.js";

const COUNTER = new URL("../support/count-reads.js", import.meta.url).href;

/** In a new process, so that a hang ends in a timeout: the answer for `small`, and our reads for each of `sizes`. */
async function observe(mode, module, small, sizes) {
  const { file } = await bundleIn(mode, module, installReleases());
  const script = `import run from ${JSON.stringify(pathToFileURL(file).href)};
    import { countReads } from ${JSON.stringify(COUNTER)};
    const answers = ${JSON.stringify(small)}.map((size) => run(size));
    const reads = ${JSON.stringify(sizes)}.map((size) => countReads(() => run(size)));
    console.log(JSON.stringify({ answers, reads }));`;
  return JSON.parse(node(["--input-type=module", "-e", script]));
}

describe.each(SLOW_RELEASES)("$name $version", ({ module, size }) => {
  test("gives the same answers, and its slow input runs on our automata, in linear work", async () => {
    const small = [3, Math.ceil(size / 2)];
    const plain = await observe("plain", module, small, []);
    // Both inputs are past the length up to which the host takes every safe call.
    const long = Math.max(8 * size, 5000);
    const { answers, reads } = await observe("dynamic", module, small, [long, 4 * long]);
    expect(answers).toEqual(plain.answers);
    // The host's reads are not counted. Left to it, the longer input would take minutes, and pass the timeout.
    expect(reads[1]).toBeGreaterThan(0);
    expect(reads[1]).toBeLessThan(6 * reads[0]);
  });
});

test("ajv gives the same output on ordinary input", async () => {
  const input = WORKLOADS.ajv.input();
  const expected = (await buildLibrary("ajv", "plain")).run(input);
  expect(expected).toMatch(/true\n[\s\S]*must match pattern/);
  expect((await buildLibrary("ajv", "dynamic")).run(input)).toBe(expected);
});
