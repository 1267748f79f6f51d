// Constants from other files, through each host's own resolver.
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { node, ROOT, requireFrom, runOutput, writeFiles } from "../support/project.js";
import { build, projectWith, usesEngine } from "./build.js";
import { BUNDLERS, buildLikeWebpack, COMPILERS, MORE_BUNDLERS, TSCONFIG } from "./hosts.js";

const IMPORT = 'import { regex } from "regex-aot";';
const ALL_BUNDLERS = { ...BUNDLERS, ...MORE_BUNDLERS };

const PIECES = {
  "lib.ts": 'export { regex as re, tokenize } from "regex-aot";',
  "parts.ts": `${IMPORT}
    export const OCTET = regex\`\\d{1,3}\`;
    export enum Mark { Dot = "." }
    export default Object.freeze(["if", "else"] as const);`,
  "barrel.ts": 'export * from "./parts.ts"; export { default as WORDS } from "./parts.ts";',
  "main.ts": `import { Mark, OCTET as byte, WORDS } from "./barrel.ts";
    import { re } from "./lib.ts";
    const isPair = (text: string) => re\`^\${byte}\${Mark.Dot}\${byte}$\`.test(text);
    const find = (text: string) => text.search(re(WORDS.join("|")));
    console.log(JSON.stringify([["10.255", "10x255"].map(isPair), find("or else")]));`,
};

describe.each(Object.entries({ ...ALL_BUNDLERS, ...COMPILERS }))("%s", (name, host) => {
  test("compiles pieces that come through a barrel, with a `regex` that is re-exported", async () => {
    const { file, code, printed } = await build(host, projectWith(PIECES), { options: { strict: true } });
    expect(runOutput(file)).toEqual([[true, false], 3]);
    expect(printed).toBe("");
    // A compiler of single files keeps the re-export.
    expect(name in COMPILERS ? /\bre[`(]/.test(code) : usesEngine(code)).toBe(false);
  });

  test("falls back on a cycle, and does not wait for ever", async () => {
    const side = (own, other) => `${IMPORT} import { ${other} } from "./${other}.js";
      export const ${own} = "${own}";
      export const find_${own} = (text) => text.search(regex\`\${${other}}\`);`;
    const project = projectWith({
      "a.js": side("a", "b"),
      "b.js": side("b", "a"),
      "main.js": `import { find_a } from "./a.js"; import { find_b } from "./b.js";
        console.log(JSON.stringify([find_a("ab"), find_b("ab")]));`,
    });
    const { file, printed } = await build(host, project, { entry: "main.js", options: { report: true } });
    expect(runOutput(file)).toEqual([1, 0]);
    expect(printed.match(/runtime engine: .*cycle/g)).toHaveLength(2);
  });
});

const using = (specifier) => ({
  "parts.js": 'export const WORD = "saved";',
  "main.js": `${IMPORT} import { WORD } from "${specifier}";
    console.log(JSON.stringify(["saved", "other"].filter((text) => regex\`^\${WORD}$\`.test(text))));`,
});

/** Builds `using`, and returns the words that match and the report. */
async function outcome(host, project, job) {
  const { file, printed } = await build(host, project, {
    entry: "main.js",
    options: { report: true },
    ...job,
  });
  return [runOutput(file), /main\.js:\d+:\d+ {2}regex.*? {2}(.*)/.exec(printed)[1]];
}

const COMPILED = [["saved"], expect.stringMatching(/bytes/)];
const refused = (word, reason) => [[word], expect.stringMatching(new RegExp(`runtime engine: .*${reason}`))];

const partsOf = (project) => join(project, "src/parts.js");
const inWebpack = (change) => ({ webpack: change, rspack: change, loader: change });
const inRollup = (change) => ({ vite: change, rollup: change, rolldown: change });

const withAlias = (project) => ({ config: { resolve: { alias: { "@app/parts": partsOf(project) } } } });

function withPaths(project) {
  const compilerOptions = { ...TSCONFIG.compilerOptions, paths: { "@app/*": ["./src/*.js"] } };
  writeFiles(project, { "tsconfig.json": { compilerOptions } });
}

test.each(
  Object.entries({
    ...inWebpack(withAlias),
    vite: withAlias,
    rolldown: withAlias,
    farm: withAlias,
    rollup: (project) => ({
      after: [{ name: "alias", resolveId: (id) => (id === "@app/parts" ? partsOf(project) : null) }],
    }),
    esbuild: withPaths,
    bun: withPaths,
    rsbuild: withPaths,
  }),
)("%s follows an alias", async (name, configure) => {
  const project = projectWith(using("@app/parts"));
  expect(await outcome(ALL_BUNDLERS[name], project, configure(project))).toEqual(COMPILED);
});

const OTHER = 'export const WORD = "other";';
const isParts = (id) => id.endsWith("parts.js");
const rewrite = (code, id) => (isParts(id) ? { code: code.replace("saved", "other"), map: null } : null);
const loadsOther = {
  name: "other",
  setup: (host) => host.onLoad({ filter: /parts\.js$/ }, () => ({ contents: OTHER })),
};
const LOADS_OTHER = `{ name: "other", setup: (host) => void host.onLoad({ filter: /parts/ }, () => ({ contents: '${OTHER}' })) }`;

const withLoader = (enforce) => (project) => {
  writeFiles(project, { "rewrite.cjs": 'module.exports = (code) => code.replace("saved", "other");' });
  return {
    config: { module: { rules: [{ test: /parts\.js$/, enforce, loader: join(project, "rewrite.cjs") }] } },
  };
};

const withReplacement = (bundler) => async (project) => {
  // Nothing may run it during the build.
  writeFiles(project, {
    "src/other.js": `if (typeof process === "undefined") throw new Error("It was run"); ${OTHER}`,
  });
  const { NormalModuleReplacementPlugin } = (await import(bundler)).default;
  return { after: [new NormalModuleReplacementPlugin(/parts\.js$/, join(project, "src/other.js"))] };
};

const REWRITERS = {
  "a later step rewrites": {
    ...inRollup(() => ({ after: [{ name: "other", transform: rewrite }] })),
    ...inWebpack(withLoader(undefined)),
    esbuild: () => ({ after: [loadsOther] }),
    bun: () => ({ after: [LOADS_OTHER] }),
    farm: () => ({
      after: [
        `{ name: "other", transform: { filters: { resolvedPaths: ["parts"] }, executor: () => ({ content: '${OTHER}' }) } }`,
      ],
    }),
  },
  "an earlier step generates": {
    ...inRollup(() => ({ before: [{ name: "other", load: (id) => (isParts(id) ? OTHER : null) }] })),
    ...inWebpack(withLoader("pre")),
    esbuild: () => ({ before: [loadsOther] }),
  },
  "the last loader rewrites": { webpack: withLoader("post"), rspack: withLoader("post") },
  "a plugin replaces": { webpack: withReplacement("webpack"), rspack: withReplacement("@rspack/core") },
};

describe.each(Object.entries(REWRITERS))("a module that %s", (_what, hosts) => {
  test.each(Object.entries(hosts))("is not followed in %s", async (name, configure) => {
    const project = projectWith(using("./parts.js"));
    expect(await outcome(ALL_BUNDLERS[name], project, await configure(project))).toEqual(
      refused("other", "rewrites"),
    );
  });
});

test.each(["vite", "rollup", "rolldown"])("%s does not follow a virtual module", async (name) => {
  const virtual = {
    name: "virtual",
    resolveId: (id) => (id === "virtual:parts" ? "\0parts.js" : null),
    load: (id) => (id === "\0parts.js" ? OTHER : null),
  };
  const project = projectWith(using("virtual:parts"));
  expect(await outcome(BUNDLERS[name], project, { after: [virtual] })).toEqual(
    refused("other", "no plain script"),
  );
});

describe.each(
  Object.entries({
    ...inRollup({ external: ["parts"] }),
    esbuild: { external: ["parts"] },
    bun: { external: ["parts"] },
    webpack: {
      externals: [({ request }, done) => done(null, request === "parts" ? "module parts" : undefined)],
    },
    rspack: { externals: { parts: "module parts" } },
  }),
)("in %s, a package", (name, config) => {
  const install = () => {
    const project = projectWith(using("parts"));
    writeFiles(join(project, "node_modules/parts"), {
      "package.json": { type: "module", exports: { import: "./index.js", require: "./index.cjs" } },
      "index.js": 'export const WORD = "saved";',
      "index.cjs": 'exports.WORD = "other";',
    });
    return project;
  };

  test("is followed to the file for `import`", async () => {
    expect(await outcome(ALL_BUNDLERS[name], install())).toEqual(COMPILED);
  });

  test("is not followed if it is external", async () => {
    expect(await outcome(ALL_BUNDLERS[name], install(), { config })).toEqual(refused("saved", "external"));
  });
});

test("Babel says why it follows no alias, and nothing for a caller that keeps its results", async () => {
  const { transformFileSync } = await import("@babel/core");
  const compile = (specifier, caller) => () => {
    const cwd = projectWith(using(specifier));
    transformFileSync(join(cwd, "src/main.js"), {
      cwd,
      caller,
      plugins: [["regex-aot/babel", { strict: true }]],
    });
  };
  expect(compile("@app/parts")).toThrow("Babel has no resolver");
  expect(compile("./parts.js", { name: "babel-jest" })).toThrow(
    "babel-jest would not compile this file again",
  );
  expect(compile("./parts")).not.toThrow();
});

test.each(["vite", "rollup", "rolldown", "webpack", "rspack", "esbuild"])(
  "%s follows a workspace's link",
  async (name) => {
    const project = projectWith(using("@app/parts"));
    writeFiles(project, {
      "packages/parts/package.json": { type: "module", exports: "./index.js" },
      "packages/parts/index.js": `${IMPORT} export const WORD = regex\`sa\\w+\`;`,
      "node_modules/@app/.keep": "",
    });
    symlinkSync(join(project, "packages/parts"), join(project, "node_modules/@app/parts"), "junction");
    expect(await outcome(BUNDLERS[name], project)).toEqual(COMPILED);
  },
);

test.each([
  ["ts-loader, which checks types", { loader: "ts-loader" }],
  ["babel-loader", { loader: "babel-loader", options: { presets: ["@babel/preset-typescript"] } }],
])("webpack follows pieces through %s", async (_name, use) => {
  const host = (job) =>
    buildLikeWebpack("webpack", job, {
      module: { rules: [{ test: /\.ts$/, use }] },
      plugins: [requireFrom(job.project, "regex-aot/webpack")({ strict: true })],
    });
  const project = projectWith(PIECES);
  const compilerOptions = { ...TSCONFIG.compilerOptions, module: "preserve", skipLibCheck: true };
  writeFiles(project, { "tsconfig.json": { compilerOptions, include: ["src"] } });
  expect(runOutput((await build(host, project)).file)).toEqual([[true, false], 3]);
});

test("Rollup does not wait for a CommonJS module that waits for its importer", async () => {
  const project = projectWith({
    "main.js": `import { matches } from "./find.js"; console.log(matches("saved"));`,
    "find.js": `${IMPORT} import parts from "./parts.cjs"; export const matches = (text) => regex\`\${parts.WORD}\`.test(text);`,
    "parts.cjs": 'exports.WORD = "saved"; exports.later = () => require("./find.js");',
  });
  const { file, printed } = await build(BUNDLERS.rollup, project, { entry: "main.js" });
  expect(runOutput(file)).toBe(true);
  expect(printed).toContain("has no such export");
});

test("esbuild sets up again only the plugins that may load a file", async () => {
  const counts = { serves: 0, delegates: 0 };
  const addLoader = (host) => host.onLoad({ filter: /\.txt$/ }, () => undefined);
  const after = [
    { name: "serves", setup: (host) => host.onEnd(() => undefined, counts.serves++) },
    { name: "delegates", setup: (host) => addLoader(host, counts.delegates++) },
  ];
  expect(await outcome(BUNDLERS.esbuild, projectWith(using("./parts.js")), { after })).toEqual(COMPILED);
  expect(counts).toEqual({ serves: 1, delegates: 2 });
});

test("under Vitest, `strict` accepts pieces from other files, and a mock still replaces them", () => {
  const project = projectWith({
    ...using("./parts.js"),
    "main.test.js":
      'vi.mock("./parts.js", () => ({ WORD: "other" })); test("loads", () => import("./main.js"));',
  });
  writeFiles(project, {
    "vitest.config.js": `import regexAot from "regex-aot/vite";
      export default { plugins: [regexAot({ strict: true })], test: { globals: true, testTimeout: 100_000 } };`,
  });
  expect(node([join(ROOT, "node_modules/vitest/vitest.mjs"), "run"], project)).toContain('["other"]');
});

test("a component takes pieces from a script", async () => {
  const project = projectWith({
    "parts.js": `${IMPORT} export const DIGITS = regex\`\\d+\`;`,
    "App.vue": `<script>${IMPORT} import { DIGITS } from "./parts.js";
      export default { find: (text) => text.search(regex\`-\${DIGITS}\`) };</script>`,
    "main.js": 'import App from "./App.vue"; console.log(App.find("1-2"));',
  });
  const after = [(await import("@vitejs/plugin-vue")).default()];
  const { file, code } = await build(BUNDLERS.vite, project, {
    entry: "main.js",
    options: { strict: true },
    after,
  });
  expect([runOutput(file), usesEngine(code)]).toEqual([1, false]);
});

test.each(Object.entries({ ...BUNDLERS, ...COMPILERS }))(
  "%s shows a bad piece at its own place",
  async (_name, host) => {
    const project = projectWith({
      ...using("./parts.js"),
      "parts.js": `${IMPORT}\n\n\nexport const WORD = regex\`a(\`;`,
    });
    await expect(build(host, project, { entry: "main.js" })).rejects.toThrow("parts.js:4:28: ");
  },
);
