import type { ExportSpecifier, ImportDeclaration, Node, StringLiteral } from "@babel/types";
import type { Path } from "./babel.ts";
import type { Binding } from "./names.ts";
import { child, childList } from "./paths.ts";
import { isTypeOnly, type Script } from "./script.ts";

/** Stands for a module as a whole, where other strings name one of its exports. */
export const NAMESPACE = "*";

/** An export of the module that a specifier names. */
export interface ImportedName {
  specifier: string;
  name: string;
}

const nameOf = (node: Node): string =>
  node.type === "Identifier" ? node.name : (node as StringLiteral).value;

/** What a variable imports, if an ordinary `import` declares it. */
export const importOf = ({ path: { node, parent } }: Binding): ImportedName | undefined => {
  if (parent.type !== "ImportDeclaration" || parent.phase || parent.attributes?.length) return undefined;
  const whole = node.type === "ImportDefaultSpecifier" ? "default" : NAMESPACE;
  return {
    specifier: parent.source.value,
    name: node.type === "ImportSpecifier" ? nameOf(node.imported) : whole,
  };
};

const statementsOf = ({ program }: Script): Path[] =>
  childList(program, "body").filter(({ node }) => !isTypeOnly(node));

const specifierOf = ({ node }: Path): string | undefined => (node as ImportDeclaration).source?.value;

const declaredIn = (declaration: Path): Path[] =>
  declaration.isVariableDeclaration()
    ? Object.values(declaration.getBindingIdentifierPaths() as Record<string, Path>)
    : [child(declaration, "id")];

/** Where a module has an export from, `export *` aside: another module, or an expression or identifier of its own. */
export const findExport = (script: Script, name: string): ImportedName | Path | undefined => {
  for (const statement of statementsOf(script)) {
    if (name === "default" && statement.isExportDefaultDeclaration()) return child(statement, "declaration");
    if (statement.node.type !== "ExportNamedDeclaration") continue;
    const declaration = child(statement, "declaration");
    const declared = declaration.node && !isTypeOnly(declaration.node) ? declaredIn(declaration) : [];
    const id = declared.find(({ node }) => nameOf(node) === name);
    if (id) return id;
    const item = childList(statement, "specifiers").find(
      ({ node }) => !isTypeOnly(node) && nameOf((node as ExportSpecifier).exported) === name,
    );
    if (!item) continue;
    const specifier = specifierOf(statement);
    if (specifier === undefined) return child(item, "local");
    const whole = item.isExportDefaultSpecifier() ? "default" : NAMESPACE;
    return { specifier, name: item.node.type === "ExportSpecifier" ? nameOf(item.node.local) : whole };
  }
  return undefined;
};

/** The specifiers of a module's `export *` statements. */
export const starSpecifiers = (script: Script): string[] =>
  statementsOf(script).flatMap(
    (statement) => (statement.isExportAllDeclaration() && specifierOf(statement)) || [],
  );
