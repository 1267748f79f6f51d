// `regex-aot/register` on the releases of Node whose hooks differ: alone, beside other hooks, and under Yarn PnP.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { packTarball } from "../support/new-user.js";
import { findNode, hasMicromamba, installOnDemand, npm } from "../support/on-demand.js";
import { createProject, emptyFolder, writeFiles } from "../support/project.js";

/** Node 20 has no synchronous hooks. The next four have faulty ones, and the last three each mend them in their own way. */
const VERSIONS = process.env.NODE_VERSIONS?.split(" ") ?? [
  ...["20.20.2", "22.17.0", "22.21.1", "24.3.0", "24.10.0"],
  ...["22.22.3", "24.16.0", "26.10.0"],
];

const OURS = ["--import", "regex-aot/register"];
const OPTIONS = { "regex-aot": { literals: "risky", report: true } };

/** The host would never finish this, so a program that ends was protected. */
const RISKY = '/^(a+)+$/.test("a".repeat(60) + process.pid)';

const hook = (body) =>
  `import { register } from "node:module";
  register("data:text/javascript," + encodeURIComponent(${JSON.stringify(body)}));`;

const FILES = {
  "main.mjs": `import imported, { risky } from "./imported.cjs";
    import plain from "./plain.cjs";
    console.log(JSON.stringify([${RISKY}, risky, imported.required, imported.cache, plain.cache]));`,
  "imported.cjs": `exports.risky = ${RISKY};
    exports.required = require("./required.cjs");
    exports.cache = typeof require.cache;`,
  "required.cjs": `module.exports = ${RISKY};`,
  "plain.cjs": "exports.cache = typeof require.cache;",
  "main.cjs": `console.log(JSON.stringify([${RISKY}, require("./required.cjs"), require.main === module, typeof require.cache]));`,
  "main.ts": `import required from "./required.cjs";
    const risky: boolean = ${RISKY};
    console.log(JSON.stringify([risky, required]));`,
  "requires-module.cjs": 'console.log(JSON.stringify(require("./outer.mjs").default));',
  "outer.mjs": `import inner from "./inner.mjs"; export default [${RISKY}, inner];`,
  "inner.mjs": 'export default /^(a+)+$/.test("a" + process.pid);',
  "starts-worker.cjs": 'new (require("node:worker_threads").Worker)("./main.mjs");',
  "passing.mjs": hook("export const load = (url, context, next) => next(url, context);"),
  "supplying.mjs": hook(`import { readFileSync } from "node:fs";
    export const load = (url, context, next) => url.endsWith("imported.cjs")
      ? { format: "commonjs", source: readFileSync(new URL(url)) + "exports.cache = 'supplied';", shortCircuit: true }
      : next(url, context);`),
  "synchronous.mjs": `import module from "node:module";
    module.registerHooks?.({ load: (url, context, next) => next(url, context) });`,
};

const FROM_MODULE = [false, false, false, "object", "object"];
const FROM_COMMONJS = [false, false, true, "object"];

const ADVICE_FOR_YARN =
  /Error: regex-aot: Node .* Yarn Plug'n'Play .* --import .* "nodeLinker: node-modules"/;

const start = (executable, args, cwd, env) =>
  spawnSync(executable, args, {
    cwd,
    env: { ...process.env, ...env },
    encoding: "utf8",
    timeout: 90_000,
  });

function expectProtected({ stdout, stderr, status }, printed, count) {
  expect({ stdout, status }, stderr).toEqual({ stdout: `${JSON.stringify(printed)}\n`, status: 0 });
  expect(stderr.match(/\d+ protected/g)).toEqual([`${count} protected`]);
}

let project;
let yarnProject;
let tsx;

beforeAll(() => {
  const tools = installOnDemand({ tsx: "4.23.16", "@yarnpkg/cli-dist": "4.18.1" });
  tsx = ["--import", pathToFileURL(join(tools, "tsx/dist/loader.mjs")).href];
  project = createProject({ ...FILES, "package.json": OPTIONS });

  yarnProject = emptyFolder();
  const dependencies = { "regex-aot": `file:${packTarball()}` };
  writeFiles(yarnProject, { ...FILES, "package.json": { ...OPTIONS, dependencies }, "yarn.lock": "" });
  const yarn = start(
    process.execPath,
    [join(tools, "@yarnpkg/cli-dist/bin/yarn.js"), "install"],
    yarnProject,
    {
      YARN_NPM_REGISTRY_SERVER: npm("config get registry", yarnProject).trim(),
      YARN_GLOBAL_FOLDER: join(yarnProject, ".yarn/global"),
      YARN_ENABLE_IMMUTABLE_INSTALLS: "false",
      YARN_ENABLE_TELEMETRY: "false",
    },
  );
  expect(yarn.status, yarn.stdout).toBe(0);
});

if (!hasMicromamba()) console.warn("The tests of other releases of Node are left out: they need micromamba.");

describe.runIf(hasMicromamba()).each(VERSIONS)("Node %s", (version) => {
  const isNode20 = version.startsWith("20.");
  const run = (...args) => start(findNode(version), args, project);
  /** These are the flags that `yarn node` gives. */
  const runWithYarn = (...args) =>
    start(findNode(version), ["-r", "./.pnp.cjs", "--loader", "./.pnp.loader.mjs", ...args], yarnProject);

  test.each(["--import", "--require"])(
    "%s protects every kind of file, and keeps the real `require`",
    (flag) => {
      expectProtected(run(flag, "regex-aot/register", "main.mjs"), FROM_MODULE, 3);
      expectProtected(run(flag, "regex-aot/register", "main.cjs"), FROM_COMMONJS, 2);
    },
  );

  test("protects a worker", () => {
    const { stdout, stderr } = run("--require", "regex-aot/register", "starts-worker.cjs");
    expect(stdout, stderr).toBe(`${JSON.stringify(FROM_MODULE)}\n`);
  });

  test("protects the imports of a required ES module, or says that it cannot", () => {
    const result = run(...OURS, "requires-module.cjs");
    expectProtected(result, [false, false], isNode20 ? 1 : 2);
    expect(/outer\.mjs: .* not protected/.test(result.stderr)).toBe(isNode20);
  });

  test("works before and after a hook of `module.register`", () => {
    expectProtected(run("--import", "./passing.mjs", ...OURS, "main.mjs"), FROM_MODULE, 3);
    expectProtected(run(...OURS, "--import", "./passing.mjs", "main.mjs"), FROM_MODULE, 3);
  });

  test("works after a synchronous hook", () => {
    expectProtected(run("--import", "./synchronous.mjs", ...OURS, "main.mjs"), FROM_MODULE, 3);
  });

  test("compiles the CommonJS that another hook supplies", () => {
    expectProtected(
      run("--import", "./supplying.mjs", ...OURS, "main.mjs"),
      FROM_MODULE.with(3, "supplied"),
      3,
    );
  });

  test("works beside tsx", () => {
    expectProtected(run(...tsx, ...OURS, "main.mjs"), FROM_MODULE, 3);
    expectProtected(run(...tsx, ...OURS, "main.ts"), [false, false], 2);
    expectProtected(run(...OURS, ...tsx, "main.mjs"), FROM_MODULE, 3);
  });

  test.skipIf(isNode20)("works under Yarn PnP", () => {
    expectProtected(runWithYarn(...OURS, "main.mjs"), FROM_MODULE, 3);
    expectProtected(runWithYarn(...OURS, "main.cjs"), FROM_COMMONJS, 2);
    expect(runWithYarn("-p", 'typeof require("regex-aot/webpack")').stdout).toBe("function\n");
  });

  test("under Yarn PnP, --require works or stops with the cause and the way out", () => {
    const result = runWithYarn("--require", "regex-aot/register", "main.cjs");
    if (result.status === 0) expectProtected(result, FROM_COMMONJS, 2);
    else expect(result.stderr).toMatch(ADVICE_FOR_YARN);
  });

  test.runIf(isNode20)("under Yarn PnP, `register` and the CommonJS entries stop in the same way", () => {
    for (const args of [
      [...OURS, "plain.cjs"],
      ["-e", 'require("regex-aot/webpack")'],
    ]) {
      const { stderr, status } = runWithYarn(...args);
      expect(stderr).toMatch(ADVICE_FOR_YARN);
      expect(status).not.toBe(0);
    }
  });
});
