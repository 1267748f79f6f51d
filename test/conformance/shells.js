// Runs patterns in the shells of other engines: compiled and on the runtime engine, with the host's help and without.
import { execFile, spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { transform } from "@regex-aot/transform";
import { experiments } from "@rspack/core";
import { buildSync } from "esbuild";
import { installOnDemand } from "../support/on-demand.js";
import { emptyFolder, ROOT } from "../support/project.js";

const onPath = (name) => (spawnSync(name, ["--help"]).error ? undefined : name);

/** Its makers publish it for these platforms only. */
function findHermes() {
  const folder = { "linux x64": "linux64-bin", "darwin x64": "osx-bin" }[
    `${process.platform} ${process.arch}`
  ];
  return (
    folder && join(installOnDemand({ "hermes-engine-cli": "0.12.0" }), "hermes-engine-cli", folder, "hermes")
  );
}

/** Hermes has no classes and no block scopes, so React Native lowers those too. */
const lowerForHermes = (code) =>
  experiments.swc.transformSync(code, {
    isModule: false,
    env: {
      targets: "chrome 90",
      include: ["transform-classes", "transform-block-scoping", "transform-parameters"],
    },
  }).code;

const isRuntimeRefusal = ({ way, fault }) => way.startsWith("runtime") && fault === "refused: ctype";

/** Without flag v, a host cannot tell the runtime engine the members of a property of strings. */
const lacksStrings = (fault) =>
  isRuntimeRefusal(fault) && /\\p\{(?:RGI_|Basic_|Emoji_Keycap)/.test(fault.source);

/** Hermes has no properties, by which the runtime engine also checks a name past ASCII, and no named groups. */
const lacksPropertiesOrNames = (fault) =>
  (isRuntimeRefusal(fault) && /\\p\{/i.test(fault.source)) ||
  (fault.fault.startsWith("threw SyntaxError: Invalid RegExp") &&
    (fault.way.startsWith("compiled") ? /\(\?<[^=!]/ : /(?:\(\?|\\k)<[\w$]*[^\w$>=!]/).test(fault.source));

/** Hermes allows only a few hundred nested calls through its built-ins. */
const lacksDepth = ({ way, source, fault }) =>
  way.startsWith("runtime") && fault.includes("native stack depth") && source.split("(").length > 100;

/**
 * `command` is missing where the shell is not installed; .ci/run names Debian's packages. `isLimit` knows the errors
 * that docs/limits.md lists for the engine. It excuses no wrong result.
 */
export const SHELLS = {
  JavaScriptCore: { command: onPath("jsc") },
  "SpiderMonkey 78": { command: onPath("js78"), isLimit: lacksStrings },
  "SpiderMonkey 102": { command: onPath("js102"), isLimit: lacksStrings },
  Hermes: {
    command: findHermes(),
    flags: ["-w"],
    lower: lowerForHermes,
    isLimit: (fault) => lacksPropertiesOrNames(fault) || lacksDepth(fault),
  },
};

function compiledModule(trials) {
  const maker = ({ source, options }, native) =>
    `${native}: () => regex(${JSON.stringify(source)}, ${JSON.stringify({ ...options, native })})`;
  const makers = trials.map((trial) =>
    trial.checks ? `{ ${maker(trial, "auto")}, ${maker(trial, "never")} }` : "null",
  );
  const code = `import { regex } from "regex-aot";\nexport default [${makers.join(",\n")}];`;
  return transform(code, "trials.js", { strict: true })?.code ?? code;
}

function bundle(contents) {
  const alias = {
    "regex-aot": "./packages/engine/src/public.ts",
    "regex-aot/dynamic": "./packages/engine/src/dynamic/public.ts",
    "regex-aot/runtime": "./packages/runtime/src/public.ts",
  };
  const settings = { absWorkingDir: ROOT, alias, bundle: true, target: "es2020", write: false };
  return buildSync({ stdin: { contents, resolveDir: ROOT }, ...settings }).outputFiles[0].text;
}

/** The transform and Hermes are both slow on one huge scope. */
const TRIALS_IN_MODULE = 50;

/** A script for trials, each `{ source, options, checks }`. One without checks must be refused. */
export function scriptFor(trials) {
  const folder = emptyFolder();
  const modules = [];
  for (let from = 0; from < trials.length; from += TRIALS_IN_MODULE) {
    modules.push(join(folder, `${from}.js`));
    writeFileSync(modules.at(-1), compiledModule(trials.slice(from, from + TRIALS_IN_MODULE)));
  }
  const contents = `import { runTrials } from "./test/conformance/in-shell.js";
    ${modules.map((file, index) => `import part${index} from ${JSON.stringify(file)};`).join("\n")}
    const compiled = [${modules.map((_, index) => `...part${index}`)}];
    runTrials(JSON.parse(${JSON.stringify(JSON.stringify(trials))}), compiled);`;
  return bundle(contents);
}

/** A script that compares the shell's RegExp with our matcher, on the patterns of so many seeds. */
export const scriptForHost = (seed, runs) =>
  bundle(
    `import { compareWithHost } from "./test/conformance/in-shell.js"; compareWithHost(${seed}, ${runs});`,
  );

/** A script for a whole program, which prints its own outcome. The options are the plugin's. */
export const scriptForProgram = (code, options) => bundle(transform(code, "program.js", options).code);

/** Runs such a script, and gives `{ count, faults }`. */
export async function runInShell({ command, flags = [], lower = (code) => code, isLimit }, script) {
  const file = join(emptyFolder(), "trials.js");
  writeFileSync(file, lower(script));
  const { stdout } = await promisify(execFile)(command, [...flags, file], {
    maxBuffer: 2 ** 28,
    timeout: 300_000,
  });
  const { count, faults } = JSON.parse(stdout);
  return { count, faults: faults.filter((fault) => !isLimit?.(fault)) };
}
