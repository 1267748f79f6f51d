// Tells a tool that only translates a module (strips its types, lowers its syntax, turns it into CommonJS) from
// one that rewrites it. Only top-level constants, imports and exports are compared: other files see nothing else.
import type { Node } from "@babel/types";
import { BuildError, SourceFile } from "../diagnostics.ts";
import { babel, type Path } from "../source/babel.ts";
import { compiledEnumOf, type EnumMember, membersOf } from "../source/enums.ts";
import type { Binding } from "../source/names.ts";
import {
  bindingOf,
  calleeOf,
  callWith,
  child,
  childList,
  inner,
  isMember,
  keyOf,
  memberOn,
} from "../source/paths.ts";
import { isTypeOnly, readScript } from "../source/script.ts";
import { Evaluator } from "./evaluator.ts";
import { Modules } from "./modules.ts";
import { NotStatic } from "./not-static.ts";

/** One text of a module. */
interface Version {
  program: Path;
  /** The top-level variable of a name. */
  variable(name: string): Binding | undefined;
  evaluator: Evaluator;
  /** The first value of each top-level variable and of the default export. */
  values: Map<string, Path>;
  enums: Map<string, EnumMember[]>;
  /** The values assigned to properties, as `exports.a` or `Enum.a`. */
  assigned: Map<string, Path[]>;
  strings: Set<string>;
  /** For each import and export, what it stands for and the specifier that it comes from. */
  links: Map<string, { name: string; from?: string }>;
}

/** The globals that can be part of a static value. */
const PURE_GLOBALS = new Set(["Array", "Infinity", "NaN", "Object", "RegExp", "String", "undefined"]);
const SCALARS = ["flags", "kind", "name", "operator", "pattern", "value"];

const nameOf = (node: Node): string =>
  node.type === "Identifier" ? node.name : String(Reflect.get(node, "value"));

/** What a variable is set to, without the `exports.a =` that CommonJS output puts in between. */
const assignedValue = (path: Path): Path => {
  const value = inner(path);
  return value.isAssignmentExpression({ operator: "=" }) ? assignedValue(child(value, "right")) : value;
};

const importedName = (node: Node): string | undefined => {
  if (node.type === "ImportSpecifier") return nameOf(node.imported);
  return { ImportDefaultSpecifier: "default", ImportNamespaceSpecifier: "*" }[node.type as string];
};

const readLinks = (statements: Path[]): Version["links"] => {
  const links: Version["links"] = new Map();
  let stars = 0;
  for (const statement of statements) {
    const { node } = statement;
    if (node.type === "ExportNamedDeclaration" && node.declaration) {
      const { declaration } = node;
      const names =
        declaration.type === "TSEnumDeclaration"
          ? [declaration.id.name]
          : Object.keys(babel().types.getOuterBindingIdentifiers(declaration));
      for (const name of names) links.set(`export ${name}`, { name });
    }
    const from = "source" in node && node.source?.type === "StringLiteral" ? node.source.value : undefined;
    if (node.type === "ExportAllDeclaration") links.set(`export * ${stars++}`, { name: "*", from });
    for (const item of ("specifiers" in node && node.specifiers) || []) {
      if (isTypeOnly(item)) continue;
      const key = "exported" in item ? `export ${nameOf(item.exported)}` : `import ${item.local.name}`;
      links.set(key, { name: importedName(item) ?? ("local" in item ? nameOf(item.local) : "*"), from });
    }
  }
  return links;
};

const readVersion = (file: string, code: string): Version => {
  const source = new SourceFile(file, code);
  const script = readScript(source);
  const program = script.program as Path;
  const statements = childList(program, "body").filter(({ node }) => !isTypeOnly(node));
  // A name is looked up from inside the program, and a program without statements declares none.
  const variable = (name: string) => statements[0] && script.names.lookUp(statements[0], name);
  const enums: Version["enums"] = new Map();
  const values: Version["values"] = new Map();
  const assigned: Version["assigned"] = new Map();
  const strings = new Set<string>();
  for (const statement of statements) {
    const declaration = statement.isExportDeclaration() ? child(statement, "declaration") : statement;
    if (statement.isExportDefaultDeclaration()) values.set("default", assignedValue(declaration));
    if (declaration.node?.type === "TSEnumDeclaration")
      enums.set(declaration.node.id.name, membersOf(declaration));
    if (!declaration.isVariableDeclaration()) continue;
    for (const declarator of childList(declaration, "declarations")) {
      if (compiledEnumOf(declarator)) {
        enums.set(nameOf(child(declarator, "id").node), membersOf(declarator));
        continue;
      }
      const init = child(declarator, "init");
      for (const name of init.node ? Object.keys(declarator.getBindingIdentifiers()) : []) {
        // A pattern is compared along with its value, since it picks the parts.
        const value = child(declarator, "id").isIdentifier() ? assignedValue(init) : declarator;
        if (variable(name)?.writes.length === 0) values.set(name, value);
      }
    }
  }
  program.traverse({
    StringLiteral: ({ node }) => void strings.add(node.value),
    AssignmentExpression(path) {
      const [target, value] = [child(path, "left"), assignedValue(path)];
      // TypeScript declares all exports first, as `exports.a = void 0`.
      if (!isMember(target) || value.isUnaryExpression({ operator: "void" })) return;
      const key = `${source.excerpt(child(target, "object").node)}.${keyOf(target)}`;
      assigned.set(key, [...(assigned.get(key) ?? []), value]);
    },
  });
  return {
    program,
    variable,
    evaluator: new Evaluator(script, new Modules(script, file, undefined)),
    enums,
    values,
    assigned,
    strings,
    links: readLinks(statements),
  };
};

/** Whether an expression has no value at build time, so that it does not matter what becomes of it. */
const isOpaque = (path: Path): boolean => {
  if (isMember(path)) return isOpaque(inner(child(path, "object")));
  const { node } = path;
  if (node.type === "Identifier") return !bindingOf(path) && !PURE_GLOBALS.has(node.name);
  if (path.isFunction()) {
    const call = callWith(path);
    return !call || keyOf(inner(calleeOf(call))) !== "map";
  }
  return /^(?:Await|Class|JSX|MetaProperty)/.test(node.type);
};

const stemOf = (specifier?: string): string | undefined => specifier?.replace(/\.[cm]?[jt]sx?$/, "");

/** A compiler may change extensions, and a dev server turns specifiers into URLs. */
const isSameSource = (written?: string, translated?: string): boolean =>
  stemOf(written) === stemOf(translated) || !!translated?.startsWith("/");

class Comparison {
  readonly before: Version;
  readonly after: Version;

  constructor(before: Version, after: Version) {
    this.before = before;
    this.after = after;
  }

  keepsLinks(): boolean {
    const { before, after } = this;
    // A new export would hide one of the same name that comes through `export *`.
    const isNewExport = (key: string) => /^export (?!default$)/.test(key) && !before.links.has(key);
    if (before.links.has("export * 0") && [...after.links.keys()].some(isNewExport)) return false;
    return [...before.links].every(([key, { name, from }]) => {
      const link = after.links.get(key);
      if (link) return link.name === name && isSameSource(from, link.from);
      if (!from) return true;
      if (this.#isLowered() && [...after.strings].some((text) => isSameSource(from, text))) return true;
      // It was a type, unless a variable has taken its place.
      return !key.startsWith("export * ") && !this.#counterpart(key.slice(key.indexOf(" ") + 1));
    });
  }

  keepsEnums(): boolean {
    return [...this.before.enums].every(([name, members]) => this.#keepsEnum(name, members));
  }

  keepsValues(): boolean {
    return [...this.before.values].every(([name, value]) => {
      const counterpart = this.#counterpart(name);
      if (isOpaque(value)) return true;
      return !!counterpart && this.#same(value, counterpart) && !this.#gainsUses(name, value);
    });
  }

  /** Whether imports have become calls, whose results are then kept in variables. */
  #isLowered(): boolean {
    return !childList(this.after.program, "body").some((statement) => statement.isExportDeclaration());
  }

  #counterpart(name: string): Path | undefined {
    const { values, assigned } = this.after;
    const exported = assigned.get(`exports.${name}`) ?? [];
    const value = values.get(name) ?? (exported.length === 1 ? exported[0] : undefined);
    if (value || name !== "default") return value;
    // Compilers make up a variable for the default export.
    return [...values].find(([made]) => /_default_*\d*$/.test(made) && !this.before.values.has(made))?.[1];
  }

  #keepsEnum(name: string, members: EnumMember[]): boolean {
    const { enums, assigned, evaluator, variable } = this.after;
    const translated = enums.get(name);
    // A `const enum` may be gone altogether.
    if (!translated && !variable(name)) return !this.after.links.has(`export ${name}`);
    let previous: unknown = -1;
    return members.every(({ name: key, initialiser }, index) => {
      if (translated && (translated.length !== members.length || translated[index].name !== key))
        return false;
      const [value, ...others] = translated
        ? [translated[index].initialiser]
        : (assigned.get(`${name}.${key}`) ?? []);
      if (!value) return !!translated && !initialiser;
      const counted = Number(previous) + 1;
      previous = evaluator.attempt(() => evaluator.primitive(value));
      return others.length === 0 && (initialiser ? this.#same(initialiser, value) : previous === counted);
    });
  }

  /** A new use of an array or an object, such as `list.push(…)`, could change it. */
  #gainsUses(name: string, value: Path): boolean {
    const uses = ({ variable }: Version) => variable(name)?.references.filter(memberOn).length ?? 0;
    const isData = value.isArrayExpression() || value.isObjectExpression();
    return isData && uses(this.after) > uses(this.before);
  }

  #same(original: Path, translated: Path): boolean {
    if (!original.node || !translated.node) return !original.node && !translated.node;
    const [left, right] = [inner(original), inner(translated)];
    return isOpaque(left) || this.#sameShape(left, right) || this.#samePrimitive(left, right);
  }

  #sameLists(left: Path[], right: Path[]): boolean {
    return left.length === right.length && left.every((item, index) => this.#same(item, right[index]));
  }

  #sameShape(left: Path, right: Path): boolean {
    const [a, b] = [left.node, right.node];
    if (a.type === "Identifier") return this.#sameVariable(left, right);
    if (a.type === "TaggedTemplateExpression" && b.type === "CallExpression") {
      // Lowered for old hosts: the text has moved into an array of strings.
      return (
        this.#same(calleeOf(left), calleeOf(right)) &&
        a.quasi.quasis.every(({ value }) => this.after.strings.has(value.raw)) &&
        this.#sameLists(childList(left, "quasi.expressions"), childList(right, "arguments").slice(1))
      );
    }
    if (a.type === "TemplateElement") return b.type === a.type && a.value.raw === b.value.raw;
    if (a.type !== b.type || keyOf(left) !== keyOf(right)) return false;
    return (
      SCALARS.every(
        (key) => typeof Reflect.get(a, key) === "object" || Reflect.get(a, key) === Reflect.get(b, key),
      ) &&
      babel()
        .types.VISITOR_KEYS[a.type].filter((key) => !/^(?:type|returnType|decorators|predicate)/.test(key))
        .filter((key) => keyOf(left) === undefined || (key !== "key" && key !== "property"))
        .every((key) => this.#sameLists([left.get(key)].flat() as Path[], [right.get(key)].flat() as Path[]))
    );
  }

  /** In CommonJS output, `a` becomes `exports.a` or `module_1.a`. */
  #sameVariable(left: Path, right: Path): boolean {
    const name = nameOf(left.node);
    if (right.isIdentifier({ name })) return true;
    const imported = this.before.links.get(`import ${name}`)?.name;
    const holder = isMember(right) ? inner(child(right, "object")) : right;
    if (!holder.isIdentifier() || this.before.variable(holder.node.name)) return false;
    return imported === "*" ? holder === right : holder !== right && keyOf(right) === (imported ?? name);
  }

  /** Compilers join strings, add numbers and put in the values of enums. */
  #samePrimitive(left: Path, right: Path): boolean {
    const { evaluator } = this.before;
    const value = evaluator.attempt(() => evaluator.primitive(left));
    return !(value instanceof NotStatic) && this.after.evaluator.is(right, value);
  }
}

/** Whether `after`, which some tool made from `before`, gives other modules the same constants. */
export const keepsConstants = (file: string, before: string, after: string): boolean => {
  if (before === after) return true;
  try {
    const comparison = new Comparison(readVersion(file, before), readVersion(file, after));
    return comparison.keepsLinks() && comparison.keepsEnums() && comparison.keepsValues();
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof BuildError) return false;
    throw error;
  }
};
