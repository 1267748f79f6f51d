import Module, { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { MessageChannel, receiveMessageOnPort } from "node:worker_threads";
import { type FindModule, readSaved, UNRESOLVED } from "../../imports.ts";
import { ownFile } from "../../own-package.ts";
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

/** The hooks of `module.register` are not shown what `require` loads. */
function hookRequire(compiler: LoadTimeCompiler): void {
  const { _compile } = internals.prototype;
  internals.prototype._compile = function (code, file, ...rest) {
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
  const settings = readSettings(process.argv[1]);
  const compiler = new LoadTimeCompiler(settings);
  // This starts the report: a listener that is added while the process exits is never called.
  printNotice({ file: "", warnings: [], sites: [] }, settings);
  if (internals.registerHooks) {
    internals.registerHooks(syncHooks(compiler));
  } else {
    hookImport(settings);
    hookRequire(compiler);
  }
}
