import Module, { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { MessageChannel, receiveMessageOnPort } from "node:worker_threads";
import { printWarning } from "../../common.ts";
import { requireCompiler } from "../../compile.ts";
import { type FindModule, readSaved, UNRESOLVED } from "../../imports.ts";
import { isOwnFile, ownFile } from "../../own-package.ts";
import { LoadTimeCompiler, printNotice } from "./load-time-compiler.ts";
import { readSettings, type Settings } from "./settings.ts";
import { syncHooks } from "./sync-hooks.ts";

interface Internals {
  registerHooks?(hooks: object): void;
  prototype: { _compile(code: string, file: string, ...rest: unknown[]): unknown };
}

const internals = Module as unknown as Internals;

const findAsRequire: FindModule = (specifier, importer) => {
  try {
    return readSaved(createRequire(importer).resolve(specifier));
  } catch {
    return UNRESOLVED;
  }
};

const IMPORTS_FILE = /\b(?:from|import) ?["'](?!node:)/;

/** Without synchronous hooks, nothing is shown the imports of an ES module that `require` loads. */
function warnOfUnseenImports(file: string, code: string, settings: Settings): void {
  if (internals.registerHooks || !settings.options.literals || isOwnFile(file) || !IMPORTS_FILE.test(code))
    return;
  printWarning(
    `${file}: \`require\` loads this ES module, so the ES modules that it imports are not protected. ` +
      "Load it with `import`, or use Node 22.15 or later.",
  );
}

/**
 * All that the real `require` runs passes through here. Hooks are not enough: those of `module.register` are not shown
 * it, and Node or another tool may read the file again after the synchronous ones.
 */
function hookRequire(compiler: LoadTimeCompiler, settings: Settings): void {
  const { _compile } = internals.prototype;
  internals.prototype._compile = function (code, file, ...rest) {
    if (rest[0] === "module") warnOfUnseenImports(file, code, settings);
    // For an ES module, `require` and `import` may find different files in a package.
    const find: FindModule = (specifier, importer) =>
      specifier.startsWith(".") || (importer === file && rest[0] !== "module")
        ? findAsRequire(specifier, importer)
        : { reason: "this version of Node resolves no package for a module that `require` loads" };
    const compiled = compiler.wants(file, code) ? compiler.compile(file, code, find) : undefined;
    return _compile.call(this, compiled ?? code, file, ...rest);
  };
}

function hookImport(settings: Settings): void {
  const { port1: inbox, port2: port } = new MessageChannel();
  inbox.on("message", (notice) => printNotice(notice, settings)).unref();
  process.prependOnceListener("exit", () => {
    for (let item = receiveMessageOnPort(inbox); item; item = receiveMessageOnPort(inbox))
      printNotice(item.message, settings);
  });
  Module.register(pathToFileURL(ownFile("plugin/node-hooks.js")), {
    data: { settings, port },
    transferList: [port],
  });
}

export function registerWithNode(): void {
  // If Yarn's resolver is out of the reach of `require`, this says so before the program starts.
  if (process.versions.pnp && !internals.registerHooks) requireCompiler();
  const settings = readSettings(process.argv[1]);
  const compiler = new LoadTimeCompiler(settings);
  // This starts the report: a listener that is added while the process exits is never called.
  printNotice({ file: "", warnings: [], sites: [] }, settings);
  if (internals.registerHooks) internals.registerHooks(syncHooks(compiler));
  else hookImport(settings);
  hookRequire(compiler, settings);
}
