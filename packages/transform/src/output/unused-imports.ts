import type { ImportDeclaration, ImportSpecifier, Node } from "@babel/types";
import type { Edit } from "../result.ts";
import type { Path } from "../source/babel.ts";
import { isModuleByName, isModuleSyntax } from "../source/format.ts";
import { exportHeldBy, namesPackage } from "../source/imports.ts";
import type { Binding } from "../source/names.ts";
import {
  bindingOf,
  child,
  childList,
  endOf,
  initialiserOf,
  inner,
  parentOf,
  startOf,
} from "../source/paths.ts";
import { isTypeOnly, type Script } from "../source/script.ts";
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

/** TypeScript drops an import that nothing uses, so a module whose uses we have taken away gets a bare one. */
const keepSideEffects = ({ program, source }: Script, isGone: (reference: Path) => boolean): Edit[] =>
  childList(program, "body").flatMap((statement) => {
    if (!statement.isImportDeclaration() || isTypeOnly(statement.node)) return [];
    const references = childList(statement, "specifiers").flatMap(
      (specifier) => bindingOf(child(specifier, "local"))?.references ?? [],
    );
    const specifier = child(statement, "source");
    if (namesPackage(specifier) || references.length === 0 || !references.every(isGone)) return [];
    const end = endOf(statement);
    const separator = source.code[end - 1] === ";" ? " " : "; ";
    return {
      start: end,
      end,
      text: `${separator}import ${source.code.slice(startOf(specifier), endOf(specifier))};`,
    };
  });

/** `await import("regex-aot")`, if that is what a declarator is given. */
const awaitedBy = (item: Path): Path | undefined => {
  const init = item.isVariableDeclarator() && item.node.init ? inner(child(item, "init")) : undefined;
  return init?.isAwaitExpression() ? child(init, "argument") : undefined;
};

/** Removes the imports of the package, and the aliases of those, that nothing refers to any more. */
export const removeUnusedImports = (script: Script, rewrites: Rewrites): Edit[] => {
  const unused = new Set<object>();
  const declarations = new Set<Path>();
  const isGone = (reference: Path): boolean =>
    rewrites.isDropped(reference) || !!reference.find(({ node }) => unused.has(node));

  const mayHoldOurs = script.source.code.includes("regex-aot") || script.reExports.size > 0;
  const bindings = [
    ...new Set(mayHoldOurs ? script.declared.flatMap((id) => bindingOf(id) ?? []) : []),
  ].filter((binding) => exportHeldBy(binding) !== undefined && !script.reExports.has(binding));
  // An alias comes after what it stands for, and has to go first.
  const order = (binding: Binding): number => (binding.kind === "module" ? -1 : startOf(binding.path));
  for (const binding of bindings.sort((left, right) => order(right) - order(left))) {
    const { path } = binding;
    if (script.typeNames.has(binding.name) || !binding.references.every(isGone)) continue;
    if (binding.isOpen || ("isExport" in path.node && path.node.isExport)) continue;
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
  const removals = [...declarations].flatMap((declaration) => {
    const { code } = script.source;
    if (isUnused(declaration)) return dropStatement(code, declaration);
    const items = childList(declaration, declaration.isImportDeclaration() ? "specifiers" : "declarations");
    if (items.some(awaitedBy)) {
      // The code after it must still wait, though for nothing.
      return items
        .filter(isUnused)
        .flatMap((item) => awaitedBy(item) ?? [])
        .map((call) => ({ start: startOf(call), end: endOf(call), text: "{}" }));
    }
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
  return [...removals, ...keepSideEffects(script, isGone)];
};

/** A file that loses its last import would be taken for a script, and so leave strict mode. */
export const keepModule = ({ program, source }: Script, edits: readonly Edit[]): Edit[] => {
  const statements = program.node.body.filter(isModuleSyntax);
  const isRemoved = ({ start, end }: Node): boolean =>
    edits.some((edit) => edit.start === start && edit.end === end);
  const gainsImport = edits.some(({ text }) => text.startsWith("import "));
  if (gainsImport || statements.length === 0 || !statements.every(isRemoved) || isModuleByName(source.name))
    return [];
  return [{ start: source.code.length, end: source.code.length, text: "\nexport {};\n" }];
};
