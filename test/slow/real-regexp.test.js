// Libraries that test for a RegExp's inner slots take a pattern for one.
import assert from "node:assert";
import { spawnSync } from "node:child_process";
import { inspect, types } from "node:util";
import lodash from "lodash";
import { describe, expect, test } from "vitest";
import { compile, run } from "../support/compile.js";
import { findBun } from "../support/on-demand.js";
import { createProject } from "../support/project.js";

const SOURCE = 'import { regex } from "regex-aot"; export const make = () => regex("b(?<tail>c+)$", "i");';

const fail = () => {
  throw new Error("ABCC");
};

describe.each([
  ["on the runtime engine", run(SOURCE).make],
  ["compiled", compile(SOURCE, { strict: true }).exports.make],
  ["compiled, without the host", compile(SOURCE, { strict: true, native: "never" }).exports.make],
])("a pattern %s", (_, make) => {
  test("in lodash", () => {
    const copy = lodash.cloneDeep({ re: make() }).re;
    expect([
      lodash.isRegExp(make()),
      lodash.isEqual(make(), /b(?<tail>c+)$/i),
      copy.exec("Bc").groups.tail,
    ]).toEqual([true, true, "c"]);
  });

  test("in node:assert and node:util", () => {
    assert.throws(fail, make());
    assert.match("bc", make());
    assert.doesNotMatch("bcd", make());
    assert.deepStrictEqual(make(), make());
    expect(() => assert.match("bcd", make())).toThrow(assert.AssertionError);
    expect([types.isRegExp(make()), inspect(make())]).toEqual([true, "/b(?<tail>c+)$/i"]);
  });

  test("in structuredClone", () => {
    expect(structuredClone(make())).toStrictEqual(/b(?<tail>c+)$/i);
  });

  test("in Vitest's matchers", () => {
    expect("abc").toMatch(make());
    expect("abcd").not.toMatch(make());
    expect(fail).toThrow(make());
    expect(["bc"]).toEqual([expect.stringMatching(make())]);
    expect(make()).toEqual(/b(?<tail>c+)$/i);
    expect(make()).not.toEqual(/b/i);
  });
});

test("in Bun's matchers", () => {
  const project = createProject({
    "plain.js": SOURCE,
    "compiled.js": compile(SOURCE, { strict: true }).code,
    "matchers.test.js": `
      import { expect, test } from "bun:test";
      test.each(["./plain.js", "./compiled.js"])("%s", async (file) => {
        const { make } = await import(file);
        expect("abc").toMatch(make());
        expect("abcd").not.toMatch(make());
        expect(${fail}).toThrow(make());
        expect(["bc"]).toEqual([expect.stringMatching(make())]);
        expect(make()).toEqual(/b(?<tail>c+)$/i);
        expect(make()).not.toEqual(/b/i);
      });`,
  });
  const { status, stderr } = spawnSync(findBun(), ["test"], {
    cwd: project,
    encoding: "utf8",
    env: { NO_COLOR: "1" },
  });
  expect(stderr).toContain("2 pass");
  expect(status).toBe(0);
});
