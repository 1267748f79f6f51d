// A real build with each toolchain. Each takes `{ project, entry, format, options, out }`, builds
// `src/<entry>` with source maps into the folder `out`, and returns the host's warnings as text. A job may also have
// other plugins to list `before` and `after` ours, and `config` to add to the host's own.
import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { canFindNode24, findBun, findNode24, installOnDemand, NEEDS_NODE_24 } from "../support/on-demand.js";
import { node, requireFrom, writeFiles } from "../support/project.js";
import { buildWithBabel } from "./babel-build.js";

export const TSCONFIG = {
  compilerOptions: {
    target: "es2022",
    strict: true,
    jsx: "react",
    jsxFactory: "h",
    experimentalDecorators: true,
    rewriteRelativeImportExtensions: true,
    sourceMap: true,
    types: [],
  },
};

const pluginOf = (name, { project, options, before = [], after = [] }) => [
  ...before,
  ...(options ? [requireFrom(project, `regex-aot/${name}`)(options)] : []),
  ...after,
];
const inputOf = ({ project, entry }) => join(project, "src", entry);
const outputOf = ({ format, out }) => ({ dir: out, format, entryFileNames: "main.js", sourcemap: true });

async function vite(job) {
  const { build, createLogger } = await import("vite");
  const warnings = [];
  await build({
    root: job.project,
    configFile: false,
    customLogger: { ...createLogger("silent"), warn: (message) => warnings.push(message) },
    logLevel: "warn",
    plugins: pluginOf("vite", job),
    oxc: { jsx: { development: false } },
    build: {
      lib: { entry: inputOf(job), formats: [job.format], fileName: () => "main.js" },
      outDir: job.out,
      emptyOutDir: false,
      sourcemap: true,
      minify: false,
      rolldownOptions: { cwd: job.project, external: job.config?.external },
    },
    resolve: job.config?.resolve,
  });
  return warnings;
}

async function buildLikeRollup(bundler, job, plugins) {
  const warnings = [];
  const onwarn = ({ code, message }) => code === "CIRCULAR_DEPENDENCY" || warnings.push(message);
  const bundle = await bundler({ input: inputOf(job), plugins, onwarn, ...job.config });
  await bundle.write(outputOf(job));
  await bundle.close();
  return warnings;
}

async function rollup(job) {
  const load = (name) => requireFrom(job.project, name);
  const typescript = {
    name: "typescript",
    transform: (code, id) =>
      /\.tsx?$/.test(id)
        ? load("esbuild").transform(code, {
            loader: id.split(".").pop(),
            sourcemap: true,
            tsconfigRaw: TSCONFIG,
          })
        : undefined,
  };
  const others = [load("@rollup/plugin-node-resolve")(), load("@rollup/plugin-commonjs")(), typescript];
  // Last in the list, where it would see the least, if it did not ask to run first.
  return buildLikeRollup(load("rollup").rollup, job, [...others, ...pluginOf("rollup", job)]);
}

async function rolldown(job) {
  const bundler = await import("rolldown");
  const build = (options) => bundler.rolldown({ ...options, cwd: job.project });
  return buildLikeRollup(build, job, pluginOf("rolldown", job));
}

async function esbuild(job) {
  const { warnings } = await requireFrom(job.project, "esbuild").build({
    absWorkingDir: job.project,
    entryPoints: [inputOf(job)],
    outfile: join(job.out, "main.js"),
    bundle: true,
    format: job.format === "es" ? "esm" : "cjs",
    sourcemap: true,
    logLevel: "silent",
    plugins: pluginOf("esbuild", job),
    ...job.config,
  });
  return warnings.map(({ text }) => text);
}

/** Builds with webpack or Rspack. `config` is added to what both need. */
export async function buildLikeWebpack(name, job, config) {
  const isModule = job.format === "es";
  const compiler = requireFrom(
    job.project,
    name,
  )({
    context: job.project,
    mode: "production",
    target: "node20",
    entry: inputOf(job),
    devtool: "source-map",
    optimization: { minimize: false },
    resolve: { extensionAlias: { ".js": [".ts", ".tsx", ".js"] } },
    output: { path: job.out, filename: "main.js", module: isModule },
    ...(name === "webpack" && { experiments: { outputModule: isModule } }),
    ...config,
    ...job.config,
    module: { rules: [...(config.module?.rules ?? []), ...(job.config?.module?.rules ?? [])] },
  });
  const stats = await new Promise((resolve, reject) =>
    compiler.run((error, result) => compiler.close(() => (error ? reject(error) : resolve(result)))),
  );
  const { errors, warnings } = stats.toJson({ all: false, errors: true, warnings: true });
  if (errors.length > 0) throw new Error(errors.map(({ message }) => message).join("\n"));
  return warnings.map(({ message }) => message);
}

const TS_RULE = { test: /\.tsx?$/, loader: "ts-loader", options: { transpileOnly: true } };

const webpack = (job) =>
  buildLikeWebpack("webpack", job, { module: { rules: [TS_RULE] }, plugins: pluginOf("webpack", job) });

function loader(job) {
  const ours = job.options && { test: /\.[cm]?[jt]sx?$/, loader: "regex-aot/loader", options: job.options };
  return buildLikeWebpack("webpack", job, { module: { rules: [TS_RULE, ours] } });
}

function rspack(job) {
  const jsc = {
    target: "es2022",
    parser: { syntax: "typescript", tsx: true, decorators: true },
    transform: { legacyDecorator: true, react: { pragma: "h" } },
  };
  const rules = [{ test: /\.tsx?$/, loader: "builtin:swc-loader", options: { jsc } }];
  return buildLikeWebpack("@rspack/core", job, { module: { rules }, plugins: pluginOf("rspack", job) });
}

async function rsbuild(job) {
  const { createRsbuild } = createRequire(join(installOnDemand({ "@rsbuild/core": "2" }), "index.js"))(
    "@rsbuild/core",
  );
  const messages = { errors: [], warnings: [] };
  const instance = await createRsbuild({
    cwd: job.project,
    config: {
      mode: "production",
      logLevel: "silent",
      plugins: pluginOf("rsbuild", job),
      source: { entry: { main: inputOf(job) }, decorators: { version: "legacy" } },
      tools: { swc: { jsc: { transform: { react: { pragma: "h" } }, parser: { tsx: true } } } },
      output: {
        target: "node",
        module: job.format === "es",
        minify: false,
        sourceMap: { js: "source-map" },
        distPath: { root: job.out },
        cleanDistPath: false,
      },
    },
  });
  instance.onAfterCreateCompiler(({ compiler }) =>
    compiler.hooks.done.tap("test", (stats) => {
      Object.assign(messages, stats.toJson({ all: false, errors: true, warnings: true }));
    }),
  );
  await instance.build().catch((error) => {
    throw new Error([error, ...messages.errors].map(({ message }) => message).join("\n"));
  });
  return messages.warnings.map(({ message }) => message);
}

/** Runs a build script in a process of its own. There, other plugins are given as source text. */
function buildApart(name, job, script, executable) {
  const plugins = [
    ...(job.before ?? []),
    ...(job.options ? [`regexAot(${JSON.stringify(job.options)})`] : []),
    ...(job.after ?? []),
  ];
  writeFiles(job.project, {
    "build.mjs": `import regexAot from "regex-aot/${name}";
      console.warn = console.log;
      const job = ${JSON.stringify({ ...job, input: inputOf(job) })};
      const plugins = [${plugins}];
      ${script}`,
  });
  console.log(node(["build.mjs"], job.project, executable));
}

const bun = (job) =>
  buildApart(
    "bun",
    job,
    `await Bun.build({
      entrypoints: [job.input], outdir: job.out, format: job.format === "es" ? "esm" : "cjs", target: "node",
      sourcemap: "linked", plugins, ...job.config,
    });`,
    findBun(),
  );

function farm(job) {
  const core = pathToFileURL(join(installOnDemand({ "@farmfe/core": "1" }), "@farmfe/core/dist/index.js"));
  const script = `const { build, NoopLogger } = await import("${core}");
    const logger = Object.assign(new NoopLogger(), { error(error) { console.log(String(error)); process.exit(1); } });
    const { log } = console;
    console.log = (text, ...rest) => /Build completed/.test(text) || log(text, ...rest);
    const { transformSync } = await import("esbuild");
    // Farm has no JSX of its own.
    const markup = {
      name: "markup",
      priority: 101,
      transform: {
        filters: { resolvedPaths: ["markup|decorated"] },
        executor({ content }) {
          const { code } = transformSync(content, { loader: "tsx", tsconfigRaw: ${JSON.stringify(TSCONFIG)} });
          return { content: code, moduleType: "js" };
        },
      },
    };
    await build({
      root: job.project,
      plugins: [...plugins, markup],
      compilation: {
        input: { main: job.input },
        output: { path: job.out, targetEnv: "node", format: job.format === "es" ? "esm" : "cjs", clean: false },
        partialBundling: { enforceResources: [{ name: "main", test: [".+"] }] },
        sourcemap: "all", minify: false, presetEnv: false, progress: false, persistentCache: false,
        ...job.config,
      },
    }, logger);`;
  buildApart("farm", job, script);
}

const BABEL_8 = Object.fromEntries(
  [
    "core",
    "preset-typescript",
    "plugin-proposal-decorators",
    "plugin-transform-react-jsx",
    "plugin-transform-modules-commonjs",
  ].map((name) => [`@babel/${name}`, "8"]),
);

/** Babel 8 needs a later Node than the oldest that we support. */
async function babel8(job) {
  const builder = JSON.stringify(new URL("babel-build.js", import.meta.url));
  const parameters = JSON.stringify([job, installOnDemand(BABEL_8)]);
  const script = `console.warn = console.log; (await import(${builder})).buildWithBabel(...${parameters});`;
  console.log(node(["--input-type=module", "-e", script], job.project, findNode24()));
}

async function tsPatch({ project, format, options, out }) {
  const ts = requireFrom(project, "ts-patch/compiler");
  const compilerOptions = {
    ...TSCONFIG.compilerOptions,
    module: format === "es" ? "esnext" : "commonjs",
    allowJs: true,
    noLib: true,
    rootDir: "src",
    outDir: out,
    plugins: options ? [{ transform: "regex-aot/ts", ...options }] : [],
  };
  const configFile = join(project, "tsconfig.json");
  const config = ts.parseJsonConfigFileContent({ compilerOptions }, ts.sys, project, {}, configFile);
  const files = readdirSync(join(project, "src")).map((name) => join(project, "src", name));
  const { diagnostics } = ts.createProgram(files, config.options).emit();
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));
}

const OWN_TOOLS = fileURLToPath(new URL("../../node_modules", import.meta.url));

export const BUNDLERS = { vite, rollup, rolldown, webpack, rspack, esbuild, loader };

/** These are installed on demand. test/slow/ puts them through all that the others go through. */
export const MORE_BUNDLERS = { rsbuild, bun, farm };

/** These turn each file into one file, and report through the console. */
export const COMPILERS = {
  "babel 7": async (job) => buildWithBabel(job, OWN_TOOLS),
  "babel 8": babel8,
  "ts-patch": tsPatch,
};

if (!canFindNode24()) {
  console.warn(`The tests of Babel 8 are left out. ${NEEDS_NODE_24}`);
  delete COMPILERS["babel 8"];
}
