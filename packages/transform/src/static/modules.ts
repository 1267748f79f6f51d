import * as engine from "@regex-aot/engine";
import { SourceFile } from "../diagnostics.ts";
import { MAY_HAVE_SITES } from "../may-have-sites.ts";
import { fileOf, isJson } from "../options.ts";
import type { TransformContext } from "../result.ts";
import type { Path } from "../source/babel.ts";
import { cachedScript, loadedSpecifiers } from "../source/cache.ts";
import { findExport, type ImportedName, importOf, NAMESPACE, starSpecifiers } from "../source/exports.ts";
import { exportOf, PACKAGE } from "../source/imports.ts";
import { type Binding, isConstant } from "../source/names.ts";
import { bindingOf, callOn, inner, keyOf, propertyReadsOf } from "../source/paths.ts";
import type { Script } from "../source/script.ts";
import { MAKERS, OPERATIONS, STREAMS } from "./engine-calls.ts";

/** What an import leads to. `route` holds the modules on the way there. */
export type Resolution =
  | { kind: "package"; name: string }
  | { kind: "namespace"; script: Script; route: Script[] }
  | { kind: "expression"; script: Script; route: Script[]; path: Path }
  | { kind: "unknown"; reason: string };

/** How many modules are read in the search for a way back to an importer. */
const CYCLE_SEARCH_LIMIT = 64;

const EXPORT_STAR = /\bexport\s*\*/;

const NOT_JSON = "it is no JSON file";
const NOT_SCRIPT = "it is JSON, which is followed only for the list of a set";

const isDependency = ({ name }: SourceFile): boolean => name.includes("/node_modules/");

const isFunctionName = (name = ""): boolean => MAKERS.has(name) || OPERATIONS.has(name) || STREAMS.has(name);

/** Whether this is the tag of a template, as in tag`…` or tag(options)`…`. */
const isTag = (path: Path): boolean => {
  const call = callOn(path);
  return !!call && (call.isTaggedTemplateExpression() || isTag(call));
};

const readsOf = ({ references }: Binding): Path[] => references.flatMap(propertyReadsOf);

/** To follow every import would read the whole project, so one must look like ours by its name or its use. */
const mayLeadToPackage = (binding: Binding, { name }: ImportedName): boolean =>
  binding.references.length > 0 &&
  (isFunctionName(name) ||
    isFunctionName(binding.name) ||
    binding.references.some(isTag) ||
    readsOf(binding).some((read) =>
      name === NAMESPACE ? isFunctionName(keyOf(read)) || isTag(read) : MAKERS.has(keyOf(read) ?? ""),
    ));

/** The other modules of one run of the transform. They are parsed, and never run. */
export class Modules {
  readonly #root: Script;
  readonly #readImport: TransformContext["readImport"];
  readonly #answers = new Map<string, SourceFile | string>();
  /** The host's own spelling of each file, to give back to it. */
  readonly #hostNames = new Map<string, string>();
  readonly #scripts = new Map<string, Script | string>();
  readonly #linked = new Set<Script>();

  constructor(root: Script, filename: string, readImport: TransformContext["readImport"]) {
    this.#root = root;
    this.#readImport = readImport;
    this.#scripts.set(root.source.name, root);
    this.#hostNames.set(root.source.name, filename.replace(/\?.*/s, ""));
  }

  get canRead(): boolean {
    return !!this.#readImport;
  }

  /** Finds the imports of a script that lead to the package through other modules. */
  link(script: Script): void {
    if (this.#linked.has(script)) return;
    this.#linked.add(script);
    script.reExports = new Map();
    const imports = script.declared.flatMap((id) => {
      const binding = this.canRead && id.key === "local" && bindingOf(id);
      const imported = binding && importOf(binding);
      return imported && imported.specifier !== PACKAGE ? { binding, imported } : [];
    });
    const followed = new Set(
      imports.flatMap(({ binding, imported }) =>
        mayLeadToPackage(binding, imported) ? imported.specifier : [],
      ),
    );
    for (const { binding, imported } of imports) {
      if (!followed.has(imported.specifier) || !this.#mayReExport(imported.specifier, script)) continue;
      const isCalled = binding.references.some(callOn) || readsOf(binding).length > 0;
      if (!isCalled && !mayLeadToPackage(binding, imported)) continue;
      const held = new Map<string | undefined, string>();
      const found = this.resolve(script, imported);
      if (found.kind === "package") held.set(undefined, found.name);
      if (found.kind === "namespace") {
        for (const key of readsOf(binding).flatMap((read) => keyOf(read) ?? [])) {
          const member = this.resolveExport(found.script, key, found.route);
          if (member.kind === "package") held.set(key, member.name);
        }
      }
      if (held.size > 0) script.reExports.set(binding, held);
    }
  }

  /** Why the host would not give the module that the transformed file imports, if it would not. */
  refusalOf(specifier: string): string | undefined {
    const answer = this.#answers.get(`${this.#root.source.name}\0${specifier}`);
    return typeof answer === "string" ? answer : undefined;
  }

  /** The data of the JSON file that an import names, or why there is none. */
  readJson(specifier: string, importer: Script): { data: unknown } | string {
    const source = specifier === PACKAGE ? NOT_JSON : this.#readAny(specifier, importer.source);
    if (typeof source === "string") return source;
    try {
      return isJson(source.name) ? { data: JSON.parse(source.code.replace(/^\ufeff/, "")) } : NOT_JSON;
    } catch {
      return `${source.name} cannot be parsed`;
    }
  }

  /** Follows an import through any re-exports. */
  resolve(
    importer: Script,
    imported: ImportedName,
    route: Script[] = [],
    seen = new Set<string>(),
  ): Resolution {
    const { specifier, name } = imported;
    if (specifier === PACKAGE) return { kind: "package", name };
    const script = this.#open(specifier, importer);
    if (typeof script === "string") return { kind: "unknown", reason: script };
    if (name === NAMESPACE) return { kind: "namespace", script, route: [...route, script] };
    return this.resolveExport(script, name, [...route, script], seen);
  }

  resolveExport(script: Script, name: string, route: Script[], seen = new Set<string>()): Resolution {
    const key = `${script.source.name}\0${name}`;
    if (seen.has(key)) return { kind: "unknown", reason: "its re-exports form a cycle" };
    seen.add(key);
    const origin = findExport(script, name);
    if (!origin) return this.#resolveStars(script, name, route, seen);
    if ("specifier" in origin) return this.resolve(script, origin, route, seen);
    const binding = bindingOf(inner(origin));
    const imported = binding && importOf(binding);
    if (imported) return this.resolve(script, imported, route, seen);
    if (!binding || (binding.kind !== "other" && isConstant(binding))) this.link(script);
    const held = this.#linked.has(script) ? exportOf(origin) : undefined;
    return held ? { kind: "package", name: held } : { kind: "expression", script, route, path: origin };
  }

  #resolveStars(script: Script, name: string, route: Script[], seen: Set<string>): Resolution {
    let reason = `${script.source.name} has no such export`;
    for (const specifier of name === "default" ? [] : starSpecifiers(script)) {
      if (specifier === PACKAGE && !(name in engine)) continue;
      const source = specifier === PACKAGE ? undefined : this.#read(specifier, script.source);
      if (typeof source === "string") reason = source;
      // Most modules behind a barrel need not be parsed.
      else if (!source || source.code.includes(name) || EXPORT_STAR.test(source.code)) {
        const found = this.resolve(script, { specifier, name }, route, seen);
        if (found.kind !== "unknown") return found;
      }
    }
    return { kind: "unknown", reason };
  }

  /**
   * Whether a module on `route` imports `importer` in its turn, so that either may run first. The search goes
   * through relative imports, and through the others of the modules on the route unless they are dependencies.
   */
  leadsBack(route: readonly Script[], importer: Script): boolean {
    const reached = new Map(route.map(({ source }) => [source.name, source]));
    for (const [name, source] of reached) {
      if (name === importer.source.name || name === this.#root.source.name) return true;
      const takesAll = route.some((script) => script.source.name === name) && !isDependency(source);
      for (const specifier of loadedSpecifiers(source)) {
        const isRelative = specifier.startsWith(".");
        if (specifier === PACKAGE || !(takesAll || isRelative) || reached.size >= CYCLE_SEARCH_LIMIT)
          continue;
        const next = this.#read(specifier, source);
        if (typeof next !== "string" && (isRelative || !isDependency(next))) reached.set(next.name, next);
      }
    }
    return false;
  }

  /** Whether a module is worth parsing in the search for our functions. A library's bundle seldom is. */
  #mayReExport(specifier: string, importer: Script): boolean {
    const source = this.#read(specifier, importer.source);
    if (typeof source === "string") return false;
    return !isDependency(source) || MAY_HAVE_SITES.test(source.code) || EXPORT_STAR.test(source.code);
  }

  #open(specifier: string, importer: Script): Script | string {
    const source = this.#read(specifier, importer.source);
    return typeof source === "string" ? source : this.#parse(source);
  }

  #read(specifier: string, importer: SourceFile): SourceFile | string {
    const source = isJson(specifier) ? NOT_SCRIPT : this.#readAny(specifier, importer);
    return typeof source !== "string" && isJson(source.name) ? NOT_SCRIPT : source;
  }

  #readAny(specifier: string, { name }: SourceFile): SourceFile | string {
    const key = `${name}\0${specifier}`;
    let answer = this.#answers.get(key);
    if (answer === undefined) {
      const given = this.#readImport?.(specifier, this.#hostNames.get(name) ?? name);
      if (!given || "reason" in given) answer = given?.reason ?? "this host cannot resolve imports";
      else {
        answer = new SourceFile(fileOf(given.file), given.code);
        this.#hostNames.set(answer.name, given.file);
      }
      this.#answers.set(key, answer);
    }
    return answer;
  }

  #parse(source: SourceFile): Script | string {
    let script = this.#scripts.get(source.name);
    if (!script) {
      try {
        script = cachedScript(source);
      } catch {
        script = `${source.name} cannot be parsed`;
      }
      this.#scripts.set(source.name, script);
    }
    return script;
  }
}
