// This file is built as CommonJS and imports no other, so it loads even where our ES modules cannot be required.

/** The cause and the way out, if `require` failed because it cannot load ES modules here. */
function explain({ code }: NodeJS.ErrnoException): string | undefined {
  const node = `Node ${process.versions.node}`;
  if (process.versions.pnp && (code === "ERR_MODULE_NOT_FOUND" || code === "ERR_REQUIRE_ESM")) {
    return (
      `${node} does not let Yarn Plug'n'Play resolve the imports of an ES module that \`require\` loads here. ` +
      "That needs Node 22.17 or later, and --import in place of --require. " +
      'Or else set "nodeLinker: node-modules" in .yarnrc.yml.'
    );
  }
  if (code !== "ERR_REQUIRE_ESM") return undefined;
  return `${node} cannot \`require\` an ES module here. Use Node 20.19, or 22.12 or later, and leave that feature on.`;
}

/** Loads an ES module of the plugin's build, by its path from there. */
export function requireModule(file: string): unknown {
  try {
    return require(file);
  } catch (cause) {
    const explanation = explain(cause as NodeJS.ErrnoException);
    throw explanation ? new Error(`regex-aot: ${explanation}`, { cause }) : cause;
  }
}

/** Node runs the scripts of `--require` in the thread of `module.register` too. Unlike a worker, it has no parent. */
export function requireUnlessInHookThread(file: string): void {
  const { isMainThread, parentPort } = require("node:worker_threads");
  if (isMainThread || parentPort) requireModule(file);
}
