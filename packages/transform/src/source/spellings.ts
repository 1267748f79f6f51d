import type { Path } from "./babel.ts";
import { endOf, isMember, keyOf, parentOf, startOf } from "./paths.ts";
import { pathAt, type Spot } from "./spots.ts";

/** Whether a path is an identifier that reads a variable. */
export const isRead = (path: Path): boolean =>
  path.isReferencedIdentifier() &&
  !["id", "parameter"].includes(path.key as string) &&
  !(path.key === "right" && path.parent.type === "TSQualifiedName");

const spellingOf = ({ node, field }: Spot): string | undefined => {
  if (node.type === "Identifier" || node.type === "JSXIdentifier") return node.name;
  const isLiteral = node.type === "StringLiteral" || node.type === "NumericLiteral";
  return isLiteral && (field === "property" || field === "key") ? String(node.value) : undefined;
};

/** Where each name stands in a file, whatever it means there. A search by name need not look at the rest. */
export class Spellings {
  readonly #spots = new Map<string, Spot[]>();

  note(spot: Spot): void {
    const name = spellingOf(spot);
    if (name === undefined) return;
    const spots = this.#spots.get(name);
    if (spots) spots.push(spot);
    else this.#spots.set(name, [spot]);
  }

  names(): string[] {
    return [...this.#spots.keys()];
  }

  /** The identifiers of this name, and the literals that spell it as a key. */
  of(name: string): Path[] {
    return this.#spots.get(name)?.map(pathAt) ?? [];
  }

  /** The identifiers that read one of these names and the members that have one as their key, in the text's order. */
  expressions(names: Iterable<string>): Path[] {
    const found = [...names].flatMap((name) =>
      this.of(name).flatMap((path) => {
        if (path.isIdentifier() && isRead(path)) return path;
        const member = parentOf(path);
        return path.key === "property" && isMember(member) && keyOf(member) === name ? member : [];
      }),
    );
    return found.sort((left, right) => startOf(left) - startOf(right) || endOf(right) - endOf(left));
  }
}
