import type TS from "typescript";
import { createEditMap } from "../../edit-map.ts";
import type { Output } from "../../job.ts";

/** What TypeScript itself asks about an import. It is undeclared, but unlike the checker it needs no program. */
interface WithResolver {
  getEmitResolver(): { isReferencedAliasDeclaration(node: TS.Node): boolean };
}

/**
 * Applies the transform's edits to a source file's tree. TypeScript's own transformers ask the checker about
 * nodes (to drop type imports, inline const enums and rewrite names for CommonJS), and it knows only those
 * that it parsed. So the edited code is parsed, and every part that is unchanged is taken from the old tree.
 */
export function graft(
  ts: typeof TS,
  context: TS.TransformationContext,
  original: TS.SourceFile,
  { code, edits }: Output,
): TS.SourceFile {
  const { factory } = context;
  const edited = ts.createSourceFile(original.fileName, code, original.languageVersion);
  const originOf = createEditMap(edits);

  const oldNodes = new Map<string, TS.Node>();
  const index = (node: TS.Node) => {
    oldNodes.set(`${node.kind} ${node.getStart(original)} ${node.end}`, node);
    ts.forEachChild(node, index);
  };
  ts.forEachChild(original, index);

  // In CommonJS output, TypeScript would not rewrite the uses of a named import that it did not parse.
  const helpers = new Map<string, () => TS.Expression>();
  const importHelpers = (node: TS.ImportDeclaration): TS.ImportDeclaration => {
    const { elements } = (node.importClause as TS.ImportClause).namedBindings as TS.NamedImports;
    // The helpers' local names share a prefix that nothing in the file has.
    const { text: from } = node.moduleSpecifier as TS.StringLiteral;
    const namespace = elements[0].name.text.replace(/[^_]+$/, /\w*(?=(?:\.c?js)?$)/.exec(from)?.[0] ?? "");
    for (const { name, propertyName = name } of elements) {
      helpers.set(name.text, () =>
        factory.createPropertyAccessExpression(factory.createIdentifier(namespace), propertyName.text),
      );
    }
    const bindings = factory.createNamespaceImport(factory.createIdentifier(namespace));
    const specifier = factory.createStringLiteral(from);
    return factory.createImportDeclaration(
      undefined,
      factory.createImportClause(undefined, undefined, bindings),
      specifier,
    );
  };

  // Nor does it drop the types from an import that has been changed.
  const withoutTypes = (node: TS.ImportDeclaration): TS.ImportDeclaration | undefined => {
    if (node.importClause?.isTypeOnly) return undefined;
    const resolver = (context as unknown as WithResolver).getEmitResolver();
    const { verbatimModuleSyntax } = context.getCompilerOptions();
    let values = 0;
    const visit = (child: TS.Node): TS.Node | undefined => {
      if (!ts.isImportSpecifier(child)) return ts.visitEachChild(child, visit, context);
      if (child.isTypeOnly || !(verbatimModuleSyntax || resolver.isReferencedAliasDeclaration(child)))
        return undefined;
      values++;
      return child;
    };
    const kept = ts.visitEachChild(node, visit, context);
    return values > 0 ? kept : undefined;
  };

  const copyLeaf = (node: TS.Node): TS.Node => {
    if (ts.isIdentifier(node)) return helpers.get(node.text)?.() ?? factory.createIdentifier(node.text);
    if (ts.isStringLiteral(node)) return factory.createStringLiteral(node.text);
    if (ts.isNumericLiteral(node)) return factory.createNumericLiteral(node.text);
    // A node of the edited tree would be printed from the text of the original file.
    return Object.assign(Object.create(Object.getPrototypeOf(node)), node, {
      flags: node.flags | ts.NodeFlags.Synthesized,
      pos: -1,
      end: -1,
    });
  };

  // Comments in generated code name the pattern, and tell bundlers which calls are pure.
  const copiedComments = new Set<number>();
  const takeComments = (node: TS.Node): TS.SynthesizedComment[] =>
    [
      ...(ts.getTrailingCommentRanges(code, node.pos) ?? []),
      ...(ts.getLeadingCommentRanges(code, node.pos) ?? []),
    ]
      .filter(({ pos, end }) => originOf(pos, end).kind === "generated")
      .filter(({ pos }) => !copiedComments.has(pos) && copiedComments.add(pos))
      .map(({ kind, pos, end, hasTrailingNewLine }) => {
        const text = code.slice(pos + 2, kind === ts.SyntaxKind.MultiLineCommentTrivia ? end - 2 : end);
        return { kind, text, hasTrailingNewLine, pos: -1, end: -1 };
      });

  // `visitEachChild` takes two more visitors than it declares: for lists, and for tokens.
  const rebuild = ts.visitEachChild as (...parameters: unknown[]) => TS.Node;
  const visitList = (nodes: TS.NodeArray<TS.Node> | undefined) =>
    nodes && factory.createNodeArray(nodes.flatMap((node) => visit(node) ?? []));

  const visit = (node: TS.Node): TS.Node | undefined => {
    const { start, end, kind } = originOf(node.getStart(edited), node.end);
    const old = kind === "generated" ? undefined : oldNodes.get(`${node.kind} ${start} ${end}`);
    if (old && kind === "kept") return old;
    if (ts.isImportDeclaration(node) && kind === "generated") {
      if (node.importClause) return importHelpers(node);
      const specifier = factory.createStringLiteral((node.moduleSpecifier as TS.StringLiteral).text);
      return factory.createImportDeclaration(undefined, undefined, specifier);
    }

    const comments = old ? [] : takeComments(node);
    const rebuilt = rebuild(node, visit, context, visitList, visit);
    const copy = rebuilt === node ? copyLeaf(node) : rebuilt;
    ts.setOriginalNode(ts.setTextRange(copy, old ?? { pos: -1, end: -1 }), old);
    if (!old && start < end) ts.setSourceMapRange(copy, { pos: start, end });
    if (comments.length > 0) ts.setSyntheticLeadingComments(copy, comments);
    return ts.isImportDeclaration(copy) ? withoutTypes(copy) : copy;
  };

  const statements = visitList(edited.statements) as TS.NodeArray<TS.Statement>;
  return factory.updateSourceFile(original, ts.setTextRange(statements, original.statements));
}
