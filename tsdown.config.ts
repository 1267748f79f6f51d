import { defineConfig, type Rolldown, type UserConfig } from "tsdown";

const ADAPTERS = [
  "vite",
  "rollup",
  "rolldown",
  "webpack",
  "rspack",
  "esbuild",
  "rsbuild",
  "farm",
  "bun",
  "unplugin",
  "loader",
  "babel",
  "ts",
  "eslint",
];

/** Files that the adapters load by their path, or have a host load. */
const LOADED_BY_PATH = {
  compiler: "packages/plugin/src/compiler.ts",
  "node-hooks": "packages/plugin/src/hosts/node/thread-hooks.ts",
  "webpack-probe": "packages/plugin/src/hosts/webpack/probe.ts",
};

/**
 * Rolldown writes line ends unescaped when it folds a constant into a template. There a carriage return turns
 * into a line feed, and U+2028 shifts the source maps of whoever bundles us.
 */
const escapeLineEnds: Rolldown.Plugin = {
  name: "escape-line-ends",
  generateBundle(_, files) {
    for (const file of Object.values(files)) {
      if (file.type !== "chunk" || file.fileName.includes(".d.")) continue;
      file.code = file.code.replace(/[\r\u2028\u2029]/g, (end) => `\\u{${end.charCodeAt(0).toString(16)}}`);
    }
  },
};

const shared = {
  target: "es2022",
  fixedExtension: false,
  hash: false,
  dts: { eager: true },
  // Workspaces are private. Everything else stays a dependency: `onlyBundle` fails the build otherwise.
  deps: { alwaysBundle: [/^@regex-aot\//], onlyBundle: [] },
  plugins: [escapeLineEnds],
  checks: { pluginTimings: false },
  logLevel: "warn",
} satisfies UserConfig;

const AUDIT_TYPES = `import type * as audit from "./audit.js" with { "resolution-mode": "import" };
export type * from "./audit.js" with { "resolution-mode": "import" };
export declare const analyze: typeof audit.analyze;
`;

/** Adapters run in Node, which can `require` a module, so their CommonJS form only unwraps the default. */
const commonJsWrappers: Rolldown.Plugin = {
  name: "commonjs-wrappers",
  generateBundle() {
    const loader = 'require("./require-module.cjs")';
    for (const name of ADAPTERS) {
      const types = `typeof import("./${name}.js", { with: { "resolution-mode": "import" } }).default`;
      const files = {
        [`${name}.cjs`]: `module.exports = ${loader}.requireModule("./${name}.js").default;\n`,
        [`${name}.d.cts`]: `declare const regexAot: ${types};\nexport = regexAot;\n`,
      };
      for (const [fileName, source] of Object.entries(files))
        this.emitFile({ type: "asset", fileName, source });
    }
    this.emitFile({
      type: "asset",
      fileName: "audit.cjs",
      source: 'module.exports = require("./audit.js");\n',
    });
    this.emitFile({ type: "asset", fileName: "audit.d.cts", source: AUDIT_TYPES });
    this.emitFile({
      type: "asset",
      fileName: "register.cjs",
      source: `${loader}.requireUnlessInHookThread("./register.js");\n`,
    });
    this.emitFile({ type: "asset", fileName: "register.d.cts", source: "export {};\n" });
  },
};

/** For each entry, the exports that compiled code may need without the runtime engine. */
const HELPERS = { runtime: /^/, index: /Compiled$/ };

/** A module for each helper, since a bundler keeps every export of a module that is required. */
const helperModules: Rolldown.Plugin = {
  name: "helper-modules",
  generateBundle(_, files) {
    for (const [entry, isHelper] of Object.entries(HELPERS)) {
      const chunk = files[`${entry}.js`];
      for (const name of chunk?.type === "chunk" ? chunk.exports : []) {
        if (!isHelper.test(name)) continue;
        const sources = {
          js: `export { ${name} } from "../${entry}.js";\n`,
          cjs: `exports.${name} = require("../${entry}.cjs").${name};\n`,
        };
        for (const [extension, source] of Object.entries(sources))
          this.emitFile({ type: "asset", fileName: `runtime/${name}.${extension}`, source });
      }
    }
  },
};

export default defineConfig([
  {
    ...shared,
    // One build, so that the entries share one copy of the runtime.
    entry: {
      index: "packages/engine/src/public.ts",
      runtime: "packages/runtime/src/public.ts",
      dynamic: "packages/engine/src/dynamic/public.ts",
    },
    plugins: [...shared.plugins, helperModules],
    platform: "neutral",
    // This code runs in users' programs, on hosts as old as Safari 14.
    target: "es2021",
    // Bundlers turn a top-level `const` into a `var`, which a hot loop would have to load again and again.
    inputOptions: {
      preserveEntrySignatures: "allow-extension",
      optimization: { inlineConst: { mode: "all", pass: 2 } },
    },
    // Only hosts that cannot `require` a module, such as Jest, get the CommonJS copy.
    format: ["esm", "cjs"],
    outputOptions: (options, format) => ({
      ...options,
      // Oxc folds code that esbuild's minifier leaves, which saves a user over 1% of the engine. Names and lines stay.
      minify: {
        compress: { target: "es2021", joinVars: false },
        mangle: false,
        codegen: { removeWhitespace: false },
      },
      // Until it minifies, webpack keeps or drops whole modules, so the kernels are a module of their own.
      codeSplitting: {
        includeDependenciesRecursively: false,
        groups: [{ name: "simd", test: /(?:simd[\\/]\w+|copy-text)\.ts$/ }],
      },
      chunkFileNames: `shared/[name].${format === "cjs" ? "cjs" : "js"}`,
    }),
  },
  {
    ...shared,
    entry: {
      ...Object.fromEntries(
        [...ADAPTERS, "register", "audit", "cli"].map((name) => [
          name,
          `packages/plugin/src/entries/${name}.ts`,
        ]),
      ),
      ...LOADED_BY_PATH,
    },
    outDir: "dist/plugin",
    outputOptions: { chunkFileNames: "shared/[name].js" },
    plugins: [...shared.plugins, commonJsWrappers],
  },
  {
    ...shared,
    entry: ["packages/plugin/src/hosts/node/require-module.ts"],
    outDir: "dist/plugin",
    format: "cjs",
    dts: false,
    clean: false,
  },
]);
