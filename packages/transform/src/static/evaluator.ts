import { BuildError, type SourceFile } from "../diagnostics.ts";
import type { Path } from "../source/babel.ts";
import { membersOf } from "../source/enums.ts";
import { importOf } from "../source/exports.ts";
import { type Binding, isConstant } from "../source/names.ts";
import {
  bindingOf,
  calleeOf,
  child,
  childList,
  initialiserOf,
  inner,
  isCall,
  isGlobal,
  isHostRegExp,
  isMember,
  keyOf,
  parentOf,
  scriptOf,
  startOf,
} from "../source/paths.ts";
import type { Script } from "../source/script.ts";
import { converterStandIn, isConverterProperty, isConverterStandIn } from "./converters.ts";
import {
  isData,
  isPattern,
  isPrimitive,
  patternFromConstructor,
  patternFromLiteral,
  runPackageCall,
  StaticLexer,
} from "./engine-calls.ts";
import { isSetAt } from "./initialisation.ts";
import { type ListData, lacksKey } from "./list-data.ts";
import type { Modules, Resolution } from "./modules.ts";
import { NotStatic } from "./not-static.ts";
import { callBuiltIn } from "./pure-calls.ts";
import { changeOf, isExport, type Use, usesOf, usesOfName, usesOfVariable, writeTo } from "./uses.ts";

// The operands are primitives, to which each operator does at build time what it would do at run time.
const UNARY: Record<string, (value: number) => unknown> = {
  "-": (value) => -value,
  "+": (value) => +value,
  "~": (value) => ~value,
  "!": (value) => !value,
  void: () => undefined,
};
const BINARY: Record<string, (left: number, right: number) => unknown> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "|": (left, right) => left | right,
  "&": (left, right) => left & right,
  "<<": (left, right) => left << right,
  ">>": (left, right) => left >> right,
};

/** What `import * as` gives. Only its properties are values. */
class ModuleNamespace {
  readonly resolution: Resolution & { kind: "namespace" };

  constructor(resolution: Resolution & { kind: "namespace" }) {
    this.resolution = resolution;
  }
}

type Result = { value: unknown } | NotStatic;

const enums = new WeakSet<object>();

/** A pattern's text is read-only and an enum is meant to be, so for those only a write in sight counts. */
const guardedKeys = (value: unknown): ((key: string) => boolean) | undefined => {
  if (isPattern(value)) return (key) => key in RegExp.prototype;
  return enums.has(value as object) ? () => true : undefined;
};

/**
 * Works out the values of expressions that cannot differ from one run to the next, in any module. They are real
 * values: a pattern is the object that the runtime engine makes, so to fold a call is just to make it.
 *
 * An expression has a value only if to evaluate it has no effect and cannot throw, so that its text may be dropped.
 */
export class Evaluator {
  /** The file that is being transformed. */
  readonly source: SourceFile;
  readonly #script: Script;
  readonly #modules: Modules;
  readonly #results = new Map<object, Result>();
  readonly #packageResults = new Map<object, Result>();
  /** In the body of a callback: its arguments, and the evaluator of the code around it. */
  #callback: { parameters: ReadonlyMap<Binding, unknown>; outside: Evaluator } | undefined;

  /** Only the list of a set is followed into JSON files, and through the fields that their records may lack. */
  readonly listData: ListData | undefined;

  constructor(script: Script, modules: Modules, listData?: ListData) {
    this.listData = listData;
    this.source = script.source;
    this.#script = script;
    this.#modules = modules;
  }

  /** An evaluator for one call of a callback. */
  withParameters(parameters: ReadonlyMap<Binding, unknown>): Evaluator {
    const inside = new Evaluator(this.#script, this.#modules, this.listData);
    inside.#callback = { parameters, outside: this };
    return inside;
  }

  get isInCallback(): boolean {
    return !!this.#callback;
  }

  /** The value of an expression. It throws NotStatic, or a BuildError for a bad pattern. */
  value(expression: Path): unknown {
    const value = this.#valueOrNamespace(expression);
    if (value instanceof ModuleNamespace) throw new NotStatic(expression, "is a whole module");
    return value;
  }

  /** The values of several expressions. All are tried, so that one run asks the host for every import. */
  values(paths: readonly Path[]): unknown[] {
    for (const path of paths) this.attempt(() => this.value(path));
    return paths.map((path) => this.value(path));
  }

  /** The result of `work`, or why there is none. */
  attempt<Value>(work: () => Value): Value | NotStatic {
    try {
      return work();
    } catch (error) {
      if (error instanceof NotStatic) return error;
      throw error;
    }
  }

  /** Whether an expression is certain to be this very value. */
  is(path: Path, value: unknown): boolean {
    return this.attempt(() => this.value(path)) === value;
  }

  primitive(path: Path): unknown {
    const value = this.value(path);
    if (!isPrimitive(value)) throw new NotStatic(path, "is not a string or a number");
    return value;
  }

  interpolate(parts: readonly string[], pieces: readonly Path[]): string {
    this.values(pieces);
    return parts.reduce((text, part, index) => `${text}${this.primitive(pieces[index - 1])}${part}`);
  }

  /** What a call of `regex`, `check`, `tokenizer` or an operation returns, whatever becomes of it afterwards. */
  packageResult(call: Path): unknown {
    return this.#once(this.#packageResults, call, () => runPackageCall(this, call));
  }

  /** Throws NotStatic unless the variable through which an expression reaches the package has been set. */
  requireSet(expression: Path): void {
    const path = inner(expression);
    const binding = bindingOf(path);
    const origin = isMember(path) ? child(path, "object") : binding && initialiserOf(binding)?.init;
    if (binding && origin && !isSetAt(binding, path))
      throw new NotStatic(path, "may be read before it is set");
    if (origin) this.requireSet(origin);
  }

  #once(results: Map<object, Result>, path: Path, compute: () => unknown): unknown {
    let result = results.get(path.node);
    if (!result) {
      results.set(path.node, new NotStatic(path, "depends on itself"));
      try {
        result = this.attempt(() => ({ value: compute() }));
      } finally {
        results.delete(path.node);
      }
      results.set(path.node, result);
    }
    if (result instanceof NotStatic) throw result;
    return result.value;
  }

  #valueOrNamespace(expression: Path): unknown {
    const path = inner(expression);
    return this.#once(this.#results, path, () => this.#compute(path));
  }

  #compute(path: Path): unknown {
    const { node } = path;
    switch (node.type) {
      case "StringLiteral":
      case "NumericLiteral":
      case "BooleanLiteral":
        return node.value;
      case "NullLiteral":
        return null;
      case "RegExpLiteral":
        return this.#unchanged(path, patternFromLiteral(path));
      case "TemplateLiteral":
        return this.interpolate(
          node.quasis.map((part) => part.value.cooked as string),
          childList(path, "expressions"),
        );
      case "Identifier":
        return this.#identifier(path);
      case "ObjectExpression":
        return this.#unchanged(path, this.#object(path));
      case "ArrayExpression":
        return this.#unchanged(path, this.#array(path));
      case "UnaryExpression":
        if (!UNARY[node.operator]) break;
        return UNARY[node.operator](this.primitive(child(path, "argument")) as number);
      case "BinaryExpression": {
        if (!BINARY[node.operator]) break;
        const operands = [child(path, "left"), child(path, "right")];
        this.values(operands);
        const [left, right] = operands.map((operand) => this.primitive(operand) as number);
        return BINARY[node.operator](left, right);
      }
      case "LogicalExpression": {
        if (!this.listData) break;
        const left = this.primitive(child(path, "left"));
        const isDecided = { "??": left !== undefined && left !== null, "||": !!left, "&&": !left }[
          node.operator
        ];
        return isDecided ? left : this.primitive(child(path, "right"));
      }
      case "ConditionalExpression":
        if (!this.listData) break;
        return this.primitive(child(path, this.primitive(child(path, "test")) ? "consequent" : "alternate"));
    }
    const isConstruction = node.type === "NewExpression" || node.type === "CallExpression";
    if (isConstruction && isHostRegExp(inner(calleeOf(path)))) {
      return this.#unchanged(path, patternFromConstructor(this, path));
    }
    if (isMember(path)) return this.#property(this.#valueOrNamespace(child(path, "object")), path);
    if (isCall(path) || node.type === "TaggedTemplateExpression") return this.#call(path);
    throw new NotStatic(path, "is not static");
  }

  #identifier(path: Path): unknown {
    if (isGlobal(path, "undefined")) return undefined;
    if (isGlobal(path, "Infinity")) return Infinity;
    const binding = bindingOf(path);
    if (!binding) throw new NotStatic(path, "is not declared in this file");
    if (!this.#callback) return this.#variable(binding, path, path);
    const { parameters, outside } = this.#callback;
    return parameters.has(binding) ? parameters.get(binding) : outside.#valueOrNamespace(path);
  }

  /** The value that `read` finds in a variable, or else that another module does. `path` names the variable. */
  #variable(binding: Binding, path: Path, read: Path | undefined): unknown {
    const { kind } = binding;
    if (kind === "uncertain") throw new NotStatic(path, "could name more than one variable", binding.path);
    if (kind === "param") throw new NotStatic(path, "is a parameter");
    if (binding.writes.length > 0) throw new NotStatic(path, "is assigned again", binding.writes[0]);
    if (!isConstant(binding)) throw new NotStatic(path, "is in reach of code that could assign to it");
    const data = this.listData?.dataOf(binding, path);
    if (data) return data.value;
    const imported = importOf(binding);
    if (imported) {
      const value = this.#imported(path, this.#modules.resolve(scriptOf(path), imported));
      return this.#unwritten(path, value, () => usesOfVariable(binding));
    }
    if (kind === "module") throw new NotStatic(path, "comes from another file");
    if (kind === "let") throw new NotStatic(path, "is not a const");
    if (kind === "member") {
      if (startOf(path) < startOf(binding.path)) throw new NotStatic(path, "is read before it is set");
      return this.#enumMember(binding.path.parentPath as Path, binding.path.key as number);
    }
    const origin = kind === "const" || kind === "var" ? initialiserOf(binding) : undefined;
    if (!origin && kind !== "enum") throw new NotStatic(path, "is not static");
    if (!isSetAt(binding, read, kind === "var")) {
      throw new NotStatic(path, "may be read before it is set", binding.path);
    }
    if (!origin) return this.#unwritten(path, this.#enum(binding.path), () => usesOfVariable(binding));
    this.#requireNotInNamespace(binding, path);
    const value = this.#valueOrNamespace(origin.init);
    return origin.property ? this.#property(value, origin.property) : value;
  }

  /** What a TypeScript namespace exports is a property of an object, which the file may assign to. */
  #requireNotInNamespace({ name, references: [first] }: Binding, path: Path): void {
    if (!first?.isExportDeclaration() || first.parent.type !== "TSModuleBlock") return;
    const { id } = parentOf(first).parent as { id: { name: string } };
    const write = writeTo(usesOfName(scriptOf(path), id.name), (key) => key === name);
    if (write) throw new NotStatic(path, "is assigned again", write);
  }

  #imported(path: Path, found: Resolution): unknown {
    if (found.kind === "unknown") throw new NotStatic(path, `comes from another file: ${found.reason}`);
    if (found.kind === "package") throw new NotStatic(path, "is not static");
    if (found.kind === "namespace") return new ModuleNamespace(found);
    const isCycle = (): boolean => this.#modules.leadsBack(found.route, scriptOf(path));
    const cycle = new NotStatic(path, "comes through an import cycle, so it may be read before it is set");
    if (found.script === this.#script) throw cycle;
    const binding =
      isExport(found.path) && found.path.key === "declaration" ? undefined : bindingOf(found.path);
    let value: unknown;
    try {
      value = binding ? this.#variable(binding, found.path, undefined) : this.#valueOrNamespace(found.path);
    } catch (error) {
      // The fault is reported in full when that file is transformed.
      if (!(error instanceof BuildError)) throw error;
      throw new NotStatic(path, `comes from a file with a fault: ${error.message.split("\n")[0]}`);
    }
    if (isCycle()) throw cycle;
    return value;
  }

  #key(path: Path): string {
    const key = keyOf(path);
    if (key !== undefined) return key;
    return String(this.primitive(child(path, isMember(path) ? "property" : "key")));
  }

  #property(object: unknown, access: Path): unknown {
    const key = this.#key(access);
    if (object instanceof ModuleNamespace) {
      const { script, route } = object.resolution;
      const value = this.#imported(access, this.#modules.resolveExport(script, key, route));
      return this.#unwritten(access, value, () => usesOfName(scriptOf(access), key));
    }
    if (this.listData && lacksKey(object, key)) return undefined;
    const isKnown = isPattern(object)
      ? key === "source" || key === "flags"
      : typeof object !== "function" && Object.hasOwn(Object(object), key);
    const value = isKnown && (object as Record<string, unknown>)[key];
    if (!isKnown || isConverterStandIn(value)) throw new NotStatic(access, "is not static");
    return value;
  }

  #enumMember(declaration: Path, index: number, members = membersOf(declaration)): unknown {
    const last = members.findLastIndex(({ initialiser }, at) => at <= index && initialiser);
    if (last < 0) return index;
    const value = this.primitive(members[last].initialiser as Path);
    if (last === index) return value;
    if (typeof value !== "number") throw new NotStatic(members[index].path, "is not static");
    return value + index - last;
  }

  /** As in TypeScript's output, a number also leads back to its name. */
  #enum(declaration: Path): unknown {
    return this.#once(this.#results, declaration, () => {
      const object = Object.fromEntries(
        membersOf(declaration).flatMap(({ name }, index, members) => {
          const value = this.#enumMember(declaration, index, members);
          return typeof value === "string"
            ? [[name, value]]
            : [
                [name, value],
                [value, name],
              ];
        }),
      );
      enums.add(object);
      return object;
    });
  }

  #object(path: Path): object {
    const properties = childList(path, "properties");
    const partOf = (item: Path): Path => child(item, item.isSpreadElement() ? "argument" : "value");
    const isClosure = (item: Path): boolean =>
      isConverterProperty(item) &&
      (item.isObjectMethod() || this.attempt(() => this.value(partOf(item))) instanceof NotStatic);
    const known = properties.filter((item) => !isClosure(item));
    const method = known.find((property) => property.isObjectMethod());
    if (method) throw new NotStatic(method, "is a method");
    const values = this.values(known.map(partOf));
    let index = 0;
    return Object.fromEntries(
      properties.flatMap((property) => {
        if (property !== known[index]) return [["value", converterStandIn()]];
        const { node } = property;
        const value = values[index++];
        if (node.type !== "ObjectProperty") {
          if (!isPrimitive(value) && !isData(value)) throw new NotStatic(property, "is not static");
          return Object.entries(value ?? {});
        }
        const key = this.#key(property);
        if (key === "__proto__" && !node.computed && !node.shorthand) {
          throw new NotStatic(property, "sets a prototype");
        }
        return [[key, value]];
      }),
    );
  }

  #array(path: Path): unknown[] {
    const elements = childList(path, "elements");
    if (elements.some(({ node }) => !node)) throw new NotStatic(path, "has a hole");
    const values = this.values(
      elements.map((item) => (item.isSpreadElement() ? child(item, "argument") : item)),
    );
    return values.flatMap((value, index) => {
      if (!elements[index].isSpreadElement()) return [value];
      if (typeof value === "string" || Array.isArray(value)) return [...value];
      throw new NotStatic(elements[index], "is not static");
    });
  }

  #call(path: Path): unknown {
    const builtIn = callBuiltIn(this, path);
    if (builtIn) {
      const { value, isNew } = builtIn;
      return isNew && !isPrimitive(value) ? this.#unchanged(path, value) : value;
    }
    const value = this.packageResult(path);
    if (isPattern(value)) return this.#unchanged(path, value);
    if (value instanceof StaticLexer) return value;
    if (typeof value === "object" && value !== null) throw new NotStatic(path, "is not static");
    return value;
  }

  /** Passes on an enum or an imported value, unless the file writes to it. */
  #unwritten(path: Path, value: unknown, uses: () => Use[]): unknown {
    const matters = guardedKeys(value);
    const write = matters && writeTo(uses(), matters);
    if (write) throw new NotStatic(path, "can change", write);
    return value;
  }

  /** Passes on an object that `path` makes, unless something could have changed it by the time it is read. */
  #unchanged<Value>(path: Path, value: Value): Value {
    const matters = guardedKeys(value);
    const isCopiedBy = (receiver: Path): boolean =>
      Array.isArray(value) && Array.isArray(this.attempt(() => this.value(receiver)));
    const change = matters ? writeTo(usesOf(path), matters) : changeOf(path, isCopiedBy);
    if (!change) return value;
    const holder = path.findParent((parent) => parent.isVariableDeclarator() || parent.isStatement());
    const subject = holder?.isVariableDeclarator() ? child(holder, "id") : path;
    const cause = isExport(change) ? "is exported without Object.freeze, so it can change" : "can change";
    throw new NotStatic(subject, cause, change);
  }
}
