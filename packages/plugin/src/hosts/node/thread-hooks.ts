// Hooks for `module.register`, for a Node that has no synchronous ones. They run in a thread of their own.

import { pathToFileURL } from "node:url";
import type { MessagePort } from "node:worker_threads";
import { isJson } from "@regex-aot/transform";
import { type Answer, builtAs, isRefusal, UNRESOLVED } from "../../imports.ts";
import {
  type Context,
  fileAt,
  type Loaded,
  loadContext,
  type Next,
  type Resolved,
  readResolved,
  textOf,
} from "./hooks.ts";
import { afterResolve, textToCompile } from "./imported-commonjs.ts";
import { LoadTimeCompiler } from "./load-time-compiler.ts";
import type { Settings } from "./settings.ts";

let compiler: LoadTimeCompiler;

/** A hook that loads is given no resolver, so it borrows that of the last import. */
let lastResolver: Next<Promise<Resolved>> | undefined;

/** The next hooks share one context among their calls, so we ask them one thing at a time. */
let queue: Promise<unknown> = Promise.resolve();

/** Notices go to the main thread: what this one prints is lost if the program ends first. */
export function initialize({ settings, port }: { settings: Settings; port: MessagePort }): void {
  compiler = new LoadTimeCompiler(settings, (notice) => port.postMessage(notice));
}

export async function resolve(
  specifier: string,
  context: Context,
  next: Next<Promise<Resolved>>,
): Promise<Resolved> {
  const { parentURL } = context;
  const resolved = await next(specifier, context);
  if ([...context.conditions].includes("import")) lastResolver = next;
  return afterResolve(specifier, parentURL, resolved);
}

async function find(specifier: string, importer: string, nextLoad: Next<Promise<Loaded>>): Promise<Answer> {
  const resolved = await lastResolver?.(specifier, {
    parentURL: pathToFileURL(importer).href,
    importAttributes: {},
  });
  if (!resolved) return UNRESOLVED;
  const module = readResolved(resolved);
  return isRefusal(module) || isJson(module.file)
    ? module
    : builtAs(module, textOf(await nextLoad(resolved.url, loadContext(resolved))) ?? module.code);
}

export async function load(url: string, context: object, next: Next<Promise<Loaded>>): Promise<Loaded> {
  const loaded = await next(url, context);
  const file = fileAt(url);
  const code = file && textToCompile(url, file, loaded);
  if (!file || !code || !compiler.wants(file, code)) return loaded;
  const source = await compiler.compileAsync(file, code, (specifier, importer) => {
    const answer = queue.then(() => find(specifier, importer, next)).catch(() => UNRESOLVED);
    queue = answer;
    return answer;
  });
  return source === undefined ? loaded : { ...loaded, source };
}
