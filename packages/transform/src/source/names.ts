import type { Node } from "@babel/types";
import type { Path } from "./babel.ts";
import { compiledEnumOf } from "./enums.ts";
import { isWritten, parentOf } from "./paths.ts";
import type { Scopes, Variable } from "./scopes.ts";
import { isRead, type Spellings } from "./spellings.ts";
import { pathAt } from "./spots.ts";

/** A variable, with every mention of it in the file. */
export interface Binding {
  name: string;
  /** `member` is a member of an enum. `uncertain` stands for a name that could mean more than one thing. */
  kind: "const" | "let" | "var" | "param" | "module" | "enum" | "member" | "other" | "uncertain";
  /** What declares it: a declarator, an import specifier, a parameter and so on. */
  path: Path;
  identifier: Node;
  /** The identifiers that read it, and the statement that exports it where it is declared. */
  references: Path[];
  /** The identifiers that assign to it, and its other declarations. */
  writes: Path[];
  /** Code that is not among `references` may reach it: a direct `eval`, or a name that is uncertain. */
  isOpen: boolean;
}

/** Whether a variable keeps the first value that it is given. */
export const isConstant = ({ kind, writes, isOpen }: Binding): boolean =>
  kind !== "uncertain" && writes.length === 0 && (!isOpen || kind === "const" || kind === "module");

export const newBinding = (name: string, kind: Binding["kind"], path: Path, identifier: Node): Binding => {
  const declaration = path.isVariableDeclarator() ? parentOf(path) : path;
  const references = declaration.key === "declaration" ? [parentOf(declaration)] : [];
  return { name, kind, path, identifier, references, writes: [], isOpen: false };
};

const PARAMETER = /^(?:Identifier|\w+Pattern|RestElement|TSParameterProperty)$/;

const entryOf = <Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value => {
  if (!map.has(key)) map.set(key, make());
  return map.get(key) as Value;
};

/**
 * What each name in a file means. `Scopes` supplies JavaScript's declarations, and `declare` and `doubt` take
 * what TypeScript or sloppy mode adds. The mentions are matched to declarations one name at a time, and only on demand.
 */
export class Names {
  /** The direct calls of `eval`, which can reach every variable in sight. */
  readonly evals: Path[] = [];
  readonly #mentions = new Map<string, Path[]>();
  readonly #settled = new Set<string>();
  readonly #declared = new Map<Node, Map<string, Binding>>();
  readonly #doubts = new Map<Node, ((name: string) => boolean)[]>();
  readonly #ofVariable = new Map<Variable, Binding>();
  readonly #spellings: Spellings;
  readonly #scopes: Scopes;

  constructor(spellings: Spellings, scopes: Scopes) {
    this.#spellings = spellings;
    this.#scopes = scopes;
  }

  /** Records a variable that `Scopes` does not know, and that is visible inside `holder`. */
  declare(holder: Node, binding: Binding): void {
    const bindings = entryOf(this.#declared, holder, () => new Map<string, Binding>());
    const earlier = bindings.get(binding.name);
    if (earlier) earlier.writes.push(binding.path);
    else bindings.set(binding.name, binding);
  }

  /** Records that, inside `holder`, the names that pass `test` may or may not mean what they mean outside. */
  doubt(holder: Node, test: (name: string) => boolean): void {
    entryOf(this.#doubts, holder, () => []).push(test);
  }

  /** What `name` means at `path`. It is undefined for a global. */
  lookUp(path: Path, name: string): Binding | undefined {
    this.#settle(name);
    const { binding, doubt } = this.#find(path, name);
    return doubt ? newBinding(name, "uncertain", doubt, path.node) : binding;
  }

  /** The mentions that are, or may be, of the global of this name. */
  globalMentions(name: string): Path[] {
    return this.#mentionsOf(name).filter((path) => !this.#find(path, name).binding);
  }

  /** The uncertain mentions that may be of this variable. */
  uncertainMentions(binding: Binding): Path[] {
    return this.#mentionsOf(binding.name).filter((path) => {
      const found = this.#find(path, binding.name);
      return found.doubt && found.binding === binding;
    });
  }

  /** Whether the file assigns to a name that it does not declare. */
  assignsToGlobal(): boolean {
    return this.#spellings.names().some((name) => this.globalMentions(name).some(isWritten));
  }

  /** The identifiers that read or write a variable of this name. */
  #mentionsOf(name: string): Path[] {
    return entryOf(this.#mentions, name, () =>
      this.#spellings.of(name).filter((path) => isRead(path) || (path.isIdentifier() && isWritten(path))),
    );
  }

  #settle(name: string): void {
    if (this.#settled.has(name)) return;
    this.#settled.add(name);
    for (const path of this.#mentionsOf(name)) {
      const { binding, doubt } = this.#find(path, name);
      if (!binding || binding.identifier === path.node) continue;
      const filler = binding.kind === "enum" && compiledEnumOf(binding.path)?.filler;
      if (filler && path.isDescendant(filler)) continue;
      if (doubt) binding.isOpen = true;
      else (isWritten(path) ? binding.writes : binding.references).push(path);
    }
    for (const call of this.evals) {
      const { binding } = this.#find(call, name);
      if (binding) binding.isOpen = true;
    }
  }

  #find(path: Path, name: string): { binding?: Binding; doubt?: Path } {
    let doubt: Path | undefined;
    let decoratesParameter = false;
    for (let inside = path; inside.parentPath; inside = inside.parentPath) {
      const holder = inside.parentPath;
      const { key, listKey } = inside;
      // These parts are evaluated outside the scope that their holder opens.
      if (listKey === "decorators") decoratesParameter = PARAMETER.test(holder.node.type);
      if (listKey === "decorators" || key === "key" || key === "discriminant" || key === "object") continue;
      if (key === "id" && holder.isDeclaration()) continue;
      if (listKey === "params" && decoratesParameter) {
        decoratesParameter = false;
        continue;
      }
      if (this.#doubts.get(holder.node)?.some((test) => test(name))) doubt ??= holder;
      const binding =
        this.#declared.get(holder.node)?.get(name) ?? this.#ownBinding(holder, name, listKey === "params");
      if (binding) return { binding, doubt };
    }
    return { doubt };
  }

  #ownBinding(holder: Path, name: string, isFromParameter: boolean): Binding | undefined {
    const own = this.#scopes.get(holder.node, name);
    // A default value cannot see the variables of the function's body.
    if (!own || (isFromParameter && !own.isInHead)) return undefined;
    return entryOf(this.#ofVariable, own, () => {
      const path = pathAt(own.spot);
      const binding = newBinding(name, compiledEnumOf(path) ? "enum" : own.kind, path, own.identifier);
      binding.writes = own.redeclarations.map(pathAt);
      return binding;
    });
  }
}
