// A set whose list is in a JSON file, through each host's own resolver.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { node, ROOT, runOutput, writeFiles } from "../support/project.js";
import { build, projectWith, usesEngine } from "./build.js";
import { BUNDLERS, MORE_BUNDLERS } from "./hosts.js";

const example = (name) => readFileSync(join(ROOT, "examples/sets", name), "utf8");

const AGENT =
  "Mozilla/5.0 (Linux; Android 14) AppleWebKit/537.36 Chrome/120.0 Mobile Safari/537.36 EdgA/121.0";
const PARSED = { browser: { family: "Edge", major: "121" }, system: { family: "Android", major: "14" } };

const exampleProject = () =>
  projectWith({
    "browsers.json": example("browsers.json"),
    "user-agent.js": example("user-agent.js"),
    "main.js": `import { parseUserAgent } from "./user-agent.js";
      console.log(JSON.stringify(parseUserAgent(${JSON.stringify(AGENT)})));`,
  });

// Rollup reads JSON only with a plugin for that.
const json = {
  name: "json",
  transform: (code, id) => (id.endsWith(".json") ? { code: `export default ${code}`, map: null } : null),
};

test.each(Object.entries({ ...BUNDLERS, ...MORE_BUNDLERS }))(
  "%s compiles the example",
  async (name, host) => {
    const settings = { entry: "main.js", options: { strict: true }, after: name === "rollup" ? [json] : [] };
    const { file, code } = await build(host, exampleProject(), settings);
    expect(runOutput(file)).toEqual(PARSED);
    expect(usesEngine(code)).toBe(false);
  },
);

test.each([[[]], [["--import", "regex-aot/register"]]])(
  "Node runs the example with the flags %j",
  (flags) => {
    expect(JSON.parse(node([...flags, "src/user-agent.js", AGENT], exampleProject()))).toEqual(PARSED);
  },
);

test("a change to the JSON file reaches the next build, past the cache", async () => {
  const project = exampleProject();
  const familyAfterBuild = async () =>
    runOutput((await build(BUNDLERS.esbuild, project, { entry: "main.js", options: { strict: true } })).file)
      .browser.family;
  expect(await familyAfterBuild()).toBe("Edge");
  writeFiles(project, { "src/browsers.json": example("browsers.json").replace("Edg(?:", "Gone(?:") });
  expect(await familyAfterBuild()).toBe("Chrome");
});
