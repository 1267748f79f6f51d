import { type Generated, type Helper, inFileOr, markerCode, quote, type Target } from "@regex-aot/codegen";
import MagicString from "magic-string";
import type { Edit } from "../result.ts";
import { babel, type Path } from "../source/babel.ts";
import type { Format } from "../source/format.ts";
import { PACKAGE } from "../source/imports.ts";
import { parse } from "../source/parse.ts";
import { childList, endOf, scriptOf, startOf } from "../source/paths.ts";
import type { Script } from "../source/script.ts";

/** How to spell a global where `path` is: the file may have its own `Symbol` or `Object`. */
export const globalAt = (path: Path, name: string): string =>
  scriptOf(path).names.lookUp(path, name) ? `globalThis.${name}` : name;

/** How a file gets our helpers. Each is worked out only if it is read. */
interface Loading {
  format: Format;
  runtime: string;
  hasHelperModules: boolean;
}

/** The specifier of another of our modules, given that of the runtime, which may be a path. */
const beside = (runtime: string, name: string): string => runtime.replace(/runtime(?=(?:\.c?js)?$)/, name);

/** The code that a file gains: declarations at its end, and one import of their helpers at its start. */
export class GeneratedCode {
  readonly #script: Script;
  readonly #helpers = new Set<string>();
  readonly #dynamicHelpers = new Set<string>();
  readonly #packageExports = new Set<string>();
  readonly #operations = new Set<string>();
  readonly #onLoad = new Set<string>();
  readonly #declarations: string[] = [];
  readonly #shared = new Map<string, string>();
  hasOperations = false;
  #prefix = "_rx";
  #names = 0;

  constructor(script: Script) {
    this.#script = script;
    // Jest lets the factory of a mock use only those names of its file that start with "mock".
    if (script.source.code.includes("jest") && script.spellings.of("mock").length > 0)
      this.#prefix = "mock_rx";
    while (script.source.code.includes(this.#prefix)) this.#prefix += "x";
  }

  #newName(): string {
    return `${this.#prefix}${this.#names++}`;
  }

  /** The local name of an export of the runtime. */
  helper(name: string): string {
    this.#helpers.add(name);
    return `${this.#prefix}_${name}`;
  }

  /** The local name of an export of `regex-aot/dynamic`. */
  dynamicHelper(name: string): string {
    this.#dynamicHelpers.add(name);
    return `${this.#prefix}_${name}`;
  }

  get hasDynamicHelpers(): boolean {
    return this.#dynamicHelpers.size > 0;
  }

  /** Has the file call an export of the runtime before its own code runs. */
  callOnLoad(name: string, value?: number): void {
    this.#onLoad.add(`${this.helper(name)}(${value ?? ""});`);
  }

  /** `inFile`, for an expression at `path`. If a function or a class holds it, that still works as text, by `elsewhere`. */
  unlessSentAway(path: Path, inFile: string, elsewhere: string): string {
    if (!path.findParent((parent) => parent.isFunction() || parent.isClass())) return inFile;
    const marker = `${this.#prefix}_inFile`;
    this.#onLoad.add(markerCode(marker));
    return inFileOr(marker, inFile, elsewhere);
  }

  /** Runs a code generator, and adds what it declares. */
  add<Result extends Generated>(generate: (target: Target) => Result): Result {
    const result = generate({
      prefix: `${this.#newName()}_`,
      helper: (name) => this.helper(name),
    });
    if (!("literal" in result && result.literal)) this.#declarations.push(result.declarations.trimEnd());
    return result;
  }

  /** The local name of an export of `regex-aot` itself. */
  packageExport(name: string): string {
    this.#packageExports.add(name);
    return `${this.#prefix}_aot_${name}`;
  }

  /** The local name of the form of an operation that takes only our own patterns, and needs no engine. */
  compiledOperation(name: string): string {
    this.hasOperations = true;
    this.#operations.add(`${name}Compiled`);
    return `${this.#prefix}_aot_${name}Compiled`;
  }

  /** Declares a helper, unless the file has the same one, and gives its name. */
  addHelper(helper: Helper): string {
    const key = helper("");
    let name = this.#shared.get(key);
    if (!name) {
      name = this.#newName();
      this.#shared.set(key, name);
      this.#declarations.push(helper(name).trimEnd());
    }
    return name;
  }

  edits(loading: Loading): Edit[] {
    const edits: Edit[] = [];
    const imports =
      this.#importHelpers(this.#helpers, `${this.#prefix}_`, loading, () => loading.runtime) +
      this.#import(this.#dynamicHelpers, `${this.#prefix}_`, loading, () =>
        beside(loading.runtime, "dynamic"),
      ) +
      this.#importHelpers(this.#operations, `${this.#prefix}_aot_`, loading, () => PACKAGE) +
      this.#import(this.#packageExports, `${this.#prefix}_aot_`, loading, () => PACKAGE) +
      [...this.#onLoad].map((statement) => `${statement} `).join("");
    if (imports) edits.push({ start: this.#importOffset(), end: this.#importOffset(), text: imports });
    if (this.#declarations.length > 0) {
      const { length } = this.#script.source.code;
      const text = `\n\n${this.#avoidShadowing(this.#declarations.join("\n\n"))}\n`;
      edits.push({ start: length, end: length, text });
    }
    return edits;
  }

  /** Before the file's own imports, so that the helpers are there even for a call from an import cycle. */
  #importOffset(): number {
    const { program, comments, source } = this.#script;
    const first = program.node.body[0];
    let start = Math.min(first.start as number, firstDecorator(first));
    const comment = comments.findLast((item) => (item.end as number) <= start);
    const isAttached = comment && source.code.slice(comment.end as number, start).trim() === "";
    if (isAttached && /[#@]__[A-Z_]+__|regex-aot-ignore/.test(comment.value)) start = comment.start as number;
    return start;
  }

  /** A bundler keeps every export of a module that is required, so a CommonJS file requires each helper by itself. */
  #importHelpers(
    helpers: ReadonlySet<string>,
    prefix: string,
    loading: Loading,
    entry: () => string,
  ): string {
    if (helpers.size === 0 || loading.format === "module" || !loading.hasHelperModules)
      return this.#import(helpers, prefix, loading, entry);
    const { runtime } = loading;
    return [...helpers]
      .sort()
      .map((name) => this.#import(new Set([name]), prefix, loading, () => beside(runtime, `runtime/${name}`)))
      .join("");
  }

  #import(imported: ReadonlySet<string>, prefix: string, loading: Loading, specifier: () => string): string {
    if (imported.size === 0) return "";
    const isRequired = loading.format !== "module";
    const names = [...imported]
      .sort()
      .map((name) => `${name}${isRequired ? ":" : " as"} ${prefix}${name}`)
      .join(", ");
    return isRequired
      ? `var { ${names} } = require(${quote(specifier())}); `
      : `import { ${names} } from ${quote(specifier())}; `;
  }

  /** Generated code uses built-ins by their plain names, which the file may have given to something else. */
  #avoidShadowing(declarations: string): string {
    const shadowed = [...new Set(declarations.match(/[\w$]+/g))].filter(
      (name) => name in globalThis && globalAt(childList(this.#script.program, "body")[0], name) !== name,
    );
    if (shadowed.length === 0) return declarations;
    const text = new MagicString(declarations);
    babel().traverse(parse(declarations, "generated.js"), {
      Identifier(path: Path<{ name: string } & Path["node"]>) {
        const { name } = path.node;
        if (
          shadowed.includes(name) &&
          !path.scope.getBinding(name) &&
          (path as Path).isReferencedIdentifier()
        ) {
          text.update(startOf(path), endOf(path), `globalThis.${name}`);
        }
      },
    });
    return text.toString();
  }
}

/** In `@decorator export class`, the statement starts after its decorator. */
const firstDecorator = (statement: Path["node"]): number => {
  const declaration = "declaration" in statement ? statement.declaration : undefined;
  return (declaration && "decorators" in declaration && declaration.decorators?.[0]?.start) || Infinity;
};
