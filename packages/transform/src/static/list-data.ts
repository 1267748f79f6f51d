// What the list of a set may be made of, beyond other static values: lists live in JSON files, whose entries are records.

import type { Path } from "../source/babel.ts";
import { NAMESPACE } from "../source/exports.ts";
import type { Binding } from "../source/names.ts";
import {
  bindingOf,
  child,
  childList,
  initialiserOf,
  inner,
  isCall,
  keyOf,
  nameOf,
  outer,
  scriptOf,
} from "../source/paths.ts";
import { isData } from "./engine-calls.ts";
import { isSetAt } from "./initialisation.ts";
import { changeOfData } from "./json-reads.ts";
import type { Modules } from "./modules.ts";
import { NotStatic } from "./not-static.ts";
import { isPassedToPackage, usesOf } from "./uses.ts";

/** The module that an `import` or a `require` gives to a variable, and the export. */
const sourceOf = (binding: Binding): { specifier: string; name: string } | undefined => {
  const { node, parent } = binding.path;
  if (parent.type === "ImportDeclaration") {
    const isPlain = !parent.phase && (parent.attributes ?? []).every(({ value }) => value.value === "json");
    const imported = node.type === "ImportSpecifier" ? node.imported : undefined;
    const whole = node.type === "ImportDefaultSpecifier" ? "default" : NAMESPACE;
    const name = imported?.type === "Identifier" ? imported.name : (imported?.value ?? whole);
    return isPlain && name !== NAMESPACE ? { specifier: parent.source.value, name } : undefined;
  }
  const origin = binding.kind === "const" ? initialiserOf(binding) : undefined;
  const call = origin && !origin.property && inner(origin.init);
  if (!call || !isCall(call) || call.node.type !== "CallExpression") return undefined;
  const [argument] = call.node.arguments;
  const callee = child(call, "callee");
  const isRequire = callee.isIdentifier({ name: "require" }) && !bindingOf(callee);
  return isRequire && argument?.type === "StringLiteral"
    ? { specifier: argument.value, name: "default" }
    : undefined;
};

/** Follows JSON files for one call of `regexSet`. That no other module changes their data is taken on trust. */
export class ListData {
  readonly #site: Path;
  readonly #modules: Modules;
  readonly #results = new Map<Binding, { value: unknown } | undefined>();

  constructor(site: Path, modules: Modules) {
    this.#site = site;
    this.#modules = modules;
  }

  /** The data that a variable holds, if it comes from a JSON file. `path` names the variable. */
  dataOf(binding: Binding, path: Path): { value: unknown } | undefined {
    if (!this.#results.has(binding)) this.#results.set(binding, this.#read(binding, path));
    return this.#results.get(binding);
  }

  #read(binding: Binding, path: Path): { value: unknown } | undefined {
    const source = sourceOf(binding);
    if (!source) return undefined;
    const script = scriptOf(path);
    const file = this.#modules.readJson(source.specifier, script);
    if (typeof file === "string" && source.specifier.endsWith(".json"))
      throw new NotStatic(path, `comes from another file: ${file}`);
    if (typeof file === "string") return undefined;
    if (binding.kind === "const" && !isSetAt(binding, path))
      throw new NotStatic(path, "may be read before it is set");
    const { data } = file;
    if (source.name !== "default" && !Object.hasOwn(Object(data), source.name))
      throw new NotStatic(path, "is not in its JSON file");

    const partOf = (name: string): unknown => (name === "default" ? data : Object(data)[name]);
    // The file may import the same data under several names.
    for (const other of script.declared.map(bindingOf)) {
      const { specifier, name = "default" } = (other && sourceOf(other)) ?? {};
      if (!other || specifier !== source.specifier) continue;
      const change = changeOfData(other.references, partOf(name), (use) => this.#runsAfterSite(use));
      if (change) throw new NotStatic(path, "can change", change);
    }
    return { value: partOf(source.name) };
  }

  /** A set that is made once, as its module loads, has read its list by the time that its variable is set. */
  #runsAfterSite(use: Path): boolean {
    const id = scriptOf(use) === scriptOf(this.#site) ? nameOf(outer(this.#site)) : undefined;
    const binding = id && bindingOf(id);
    return binding?.kind === "const" && isSetAt(binding, undefined) && isSetAt(binding, use);
  }
}

/** Whether a record lacks a key altogether, so that to read it gives `undefined`. */
export const lacksKey = (record: unknown, key: string): boolean => isData(record) && !(key in record);

/** Whether only the package sees the array that `call` makes, so that nothing can change the objects in it. */
export const goesToPackageOnly = (call: Path): boolean =>
  usesOf(call).every(({ path }) => isPassedToPackage(path));

/** The variables of a parameter with their values. It may be a name, or take fields of a record as in `({ pattern })`. */
export const bindParameter = (parameter: Path, value: unknown): [Binding, unknown][] => {
  if (parameter.isIdentifier()) return [[bindingOf(parameter) as Binding, value]];
  if (!parameter.isObjectPattern() || !isData(value)) throw new NotStatic(parameter, "is not static");
  return childList(parameter, "properties").flatMap((property) => {
    const key = property.isObjectProperty() ? keyOf(property) : undefined;
    if (key === undefined || !(Object.hasOwn(value, key) || lacksKey(value, key)))
      throw new NotStatic(property, "is not static");
    return bindParameter(child(property, "value"), (value as Record<string, unknown>)[key]);
  });
};
