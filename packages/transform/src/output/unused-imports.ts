import type { ImportDeclaration, ImportSpecifier } from "@babel/types";
import type { Edit } from "../result.ts";
import type { Binding, Path } from "../source/babel.ts";
import { exportHeldBy } from "../source/imports.ts";
import { child, childList, endOf, initialiserOf, parentOf, startOf } from "../source/paths.ts";
import type { Script } from "../source/script.ts";
import type { Rewrites } from "./rewrites.ts";

/** Drops some items of a comma-separated list, though not all. */
const dropItems = (items: Path[], isUnused: (item: Path) => boolean): Edit[] => {
  const lastKept = items.findLastIndex((item) => !isUnused(item));
  return items.flatMap((item, index) => {
    if (!isUnused(item)) return [];
    return index < lastKept
      ? { start: startOf(item), end: startOf(items[index + 1]), text: "" }
      : { start: endOf(items[index - 1]), end: endOf(item), text: "" };
  });
};

const dropStatement = (code: string, statement: Path): Edit => {
  // Its neighbours must not run together, and a string after it must not become a directive.
  const start = startOf(statement);
  const rest = code.slice(endOf(statement)).replace(/^(?:\s|\/\/.*|\/\*[\s\S]*?\*\/)*/, "");
  const isSeparate =
    /^(?:[\w$]|$)/.test(rest) && /(?:^\ufeff?|[\n\r;{] *)$/.test(code.slice(Math.max(start - 200, 0), start));
  return { start, end: endOf(statement), text: isSeparate ? "" : ";" };
};

/** `import { type A }` would still load the package, where `import type { A }` does not. */
const importTypesOnly = (declaration: Path, specifiers: Path[]): Edit => {
  const { source } = declaration.node as ImportDeclaration;
  const names = specifiers.map(({ node }) => {
    const { imported, local } = node as ImportSpecifier;
    return "name" in imported && imported.name !== local.name
      ? `${imported.name} as ${local.name}`
      : local.name;
  });
  return {
    start: startOf(declaration),
    end: source.start as number,
    text: `import type { ${names.join(", ")} } from `,
  };
};

/** Removes the imports of the package, and the aliases of those, that nothing refers to any more. */
export const removeUnusedImports = (script: Script, rewrites: Rewrites): Edit[] => {
  const unused = new Set<object>();
  const declarations = new Set<Path>();
  const isGone = (reference: Path): boolean =>
    rewrites.isDropped(reference) || !!reference.find(({ node }) => unused.has(node));

  const scopes = new Set([script.program.scope, ...script.references.map(({ scope }) => scope)]);
  const bindings = [...scopes]
    .flatMap((scope) => Object.values(scope.bindings))
    .filter((binding) => exportHeldBy(binding) !== undefined);
  // An alias comes after what it stands for, and has to go first.
  const order = (binding: Binding): number =>
    binding.kind === "module" ? -1 : startOf(binding.path as Path);
  for (const binding of bindings.sort((left, right) => order(right) - order(left))) {
    const path = binding.path as Path;
    if (script.typeNames.has(binding.identifier.name) || !binding.referencePaths.every(isGone)) continue;
    if (path.scope.hasGlobal("eval") || ("isExport" in path.node && path.node.isExport)) continue;
    const declaration = path.node.type === "TSImportEqualsDeclaration" ? path : parentOf(path);
    if (!declaration.inList) continue;
    const property = initialiserOf(binding)?.property;
    unused.add((property ?? path).node);
    if (property && childList(parentOf(property), "properties").every(({ node }) => unused.has(node))) {
      unused.add(path.node);
    }
    declarations.add(declaration);
  }

  const isUnused = ({ node }: Path): boolean => unused.has(node);
  return [...declarations].flatMap((declaration) => {
    const { code } = script.source;
    if (isUnused(declaration)) return dropStatement(code, declaration);
    const items = childList(declaration, declaration.isImportDeclaration() ? "specifiers" : "declarations");
    if (items.every(isUnused)) return dropStatement(code, declaration);
    const kept = items.filter((item) => !isUnused(item));
    if (kept.every(({ node }) => node.type === "ImportSpecifier" && node.importKind === "type")) {
      return importTypesOnly(declaration, kept);
    }
    const destructured = kept
      .filter((item) => item.node.type === "VariableDeclarator")
      .map((item) => child(item, "id"))
      .filter((id) => id.node.type === "ObjectPattern");
    const named = items.filter((item) => item.node.type !== "ImportDefaultSpecifier");
    if (named.every(isUnused)) return [];
    return [named, ...destructured.map((id) => childList(id, "properties"))].flatMap((list) =>
      dropItems(list, isUnused),
    );
  });
};
