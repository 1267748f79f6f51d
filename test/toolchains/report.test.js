import { describe, expect, test } from "vitest";
import { createProject, node } from "../support/project.js";
import { build, projectWith } from "./build.js";
import { BUNDLERS, MORE_BUNDLERS } from "./hosts.js";

const SOURCES = {
  "main.js": `import { known } from "./known.js";
const text = process.title;
console.log(/^\\d+$/.test(text), /\\s+$/.test(text), /^(\\w+ ?)+$/.test(text), known(text));`,
  "known.js": "export const known = (text) => /a+$/.test(text); // regex-aot-ignore",
};

const buildWith = (host, report) =>
  build(host, projectWith(SOURCES), { entry: "main.js", options: { literals: "risky", report } });

describe.each(Object.entries({ ...BUNDLERS, rsbuild: MORE_BUNDLERS.rsbuild }))("%s", (_name, host) => {
  test("a function gets the findings once, the exposed first and then the worst, and nothing is printed", async () => {
    const reports = [];
    const { printed } = await buildWith(host, (report) => reports.push(report));
    expect(printed).toBe("");
    expect(reports).toMatchObject([
      {
        findings: [
          {
            source: "a+$",
            safety: "exposed",
            line: 1,
            column: 32,
            file: expect.stringMatching(/known\.js$/),
          },
          { growth: "exponential", safety: "protected", example: { pump: "a" } },
          { growth: "polynomial", degree: 2, package: null },
        ],
        summary: { sites: 4, files: 2, protected: 2, safe: 1, exposed: 1, exponential: 1, polynomial: 2 },
      },
    ]);
  });
});

test("the printed report has the same order, and only counts what is safe as it is", async () => {
  const { printed } = await buildWith(BUNDLERS.esbuild, true);
  expect(printed.match(/^ {2}(?:still|without the plugin,) \w+/gm)).toEqual([
    "  still quadratic",
    "  without the plugin, exponential",
    "  without the plugin, quadratic",
  ]);
  expect(printed).not.toContain("\\d+");
  expect(printed).toContain("1 safe as they are");
});

test("Babel calls the function when its process ends, even after a run without it has filled the cache", () => {
  const script = `for (const report of [undefined, ({ findings }) => console.log(findings.length)])
    require("@babel/core").transformFileSync("main.js", { plugins: [["regex-aot/babel", { literals: "risky", report }]] });`;
  expect(node(["-e", script], createProject(SOURCES))).toBe("2\n");
});
