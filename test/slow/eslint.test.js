import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { installOnDemand } from "../support/on-demand.js";
import { createProject, requireFrom } from "../support/project.js";

const { ESLint } = createRequire(`${installOnDemand({ eslint: "9.39.1" })}/`)("eslint");

const project = createProject();
const plugin = requireFrom(project, "regex-aot/eslint");

async function lint(code, ...config) {
  const overrideConfig = [plugin.configs.recommended, ...config];
  const [{ messages }] = await new ESLint({
    cwd: project,
    overrideConfigFile: true,
    overrideConfig,
  }).lintText(code);
  return messages;
}

const SLOW =
  '\ufeffexport const name = /^(\\w+ ?)+$/;\nconst end = "$";\nexport const tail = new RegExp("\\\\s+" + end);';

test("the recommended rule reports literals and static calls, with the growth and the slow text", async () => {
  expect(await lint(SLOW)).toMatchObject([
    {
      ruleId: "regex-aot/no-slow-regex",
      severity: 2,
      message:
        'This regex is exponential: a few more characters double the time. Slow text: "a".repeat(n) + "!"',
      ...{ line: 1, column: 21, endColumn: 33 },
    },
    { line: 3, message: expect.stringContaining("quadratic") },
  ]);
});

test("`failOn` leaves polynomial growth out", async () => {
  const rules = { "regex-aot/no-slow-regex": ["warn", { failOn: "exponential" }] };
  expect(await lint(SLOW, { rules })).toMatchObject([{ line: 1, severity: 1 }]);
});

test("it is silent about our own patterns, and about what is linear, unknown, invalid or opted out", async () => {
  const code = `import { regex as re } from "regex-aot";
    export const all = [re\`(a+)+$\`, re(/(a+)+$/), re("(a+)+$"), re\`x\${/(a+)+$/}\`, /^\\d+$/, new RegExp(input), new RegExp("(")];
    export const known = /(a+)+$/; // regex-aot-ignore
    export const shadowed = (RegExp) => RegExp("(a+)+$");`;
  expect(await lint(code)).toEqual([]);
});
