// Runs the text of a module in this process, against the packages' sources. It needs Vitest, but no build.

import { transformSync } from "esbuild";
import * as dynamic from "../../packages/engine/src/dynamic/public.ts";
import * as engine from "../../packages/engine/src/public.ts";
import * as runtime from "../../packages/runtime/src/public.ts";
import { transform } from "../../packages/transform/src/index.ts";

const MODULES = { "regex-aot": engine, "regex-aot/runtime": runtime, "regex-aot/dynamic": dynamic };

/** The exports of a module that is run as it stands, so on the runtime engine. */
export function run(source, file = "module.js") {
  const loader = /\.[cm]?([jt]sx?)$/.exec(file)[1];
  const { code } = transformSync(source, { loader, format: "cjs", target: "node20" });
  const module = { exports: {} };
  new Function("module", "exports", "require", code)(module, module.exports, (name) => MODULES[name]);
  return module.exports;
}

/**
 * Transforms a module, and gives `{ code, sites, warnings, exports }`. The module runs when `exports` is
 * first read. `file` tells its language, and the other options are the plugin's.
 */
export function compile(source, { file = "module.js", ...options } = {}) {
  const { code = source, sites = [], warnings = [] } = transform(source, file, options) ?? {};
  let exports;
  return {
    code,
    sites,
    warnings,
    get exports() {
      exports ??= run(code, file);
      return exports;
    },
  };
}

/** The value of an expression that may use any export of `regex-aot`, compiled under `strict`. */
export function compileExpression(expression, options) {
  const source = `import { ${Object.keys(engine)} } from "regex-aot";\nexport default ${expression};`;
  return compile(source, { strict: true, ...options }).exports.default;
}
