import type { Pattern } from "@regex-aot/syntax";
import type { Site } from "@regex-aot/transform";
import type TS from "typescript";
import { NAME } from "../../common.ts";
import { optionalGroups } from "./pattern-type.ts";

/**
 * Puts into a declaration file what the checker could not see: the groups of templates, and the tokens that
 * were prebuilt. A type that the user wrote is left as it is.
 */
export function refineDeclarations(
  ts: typeof TS,
  context: TS.TransformationContext,
  declarations: TS.SourceFile,
  source: TS.SourceFile,
  sites: readonly Site[],
): TS.SourceFile {
  const { factory } = context;
  const { StringKeyword, UndefinedKeyword } = ts.SyntaxKind;

  const tupleType = (items: TS.TypeNode[]) =>
    ts.setEmitFlags(factory.createTupleTypeNode(items), ts.EmitFlags.SingleLine);

  const objectType = (members: (readonly [string, TS.TypeNode])[]) => {
    const signatures = members.map(([name, type]) =>
      factory.createPropertySignature(undefined, name, undefined, type),
    );
    return ts.setEmitFlags(factory.createTypeLiteralNode(signatures), ts.EmitFlags.SingleLine);
  };

  const captureType = (optional: boolean): TS.TypeNode => {
    const text = factory.createKeywordTypeNode(StringKeyword);
    return optional
      ? factory.createUnionTypeNode([text, factory.createKeywordTypeNode(UndefinedKeyword)])
      : text;
  };

  const patternType = (pattern: Pattern<unknown>): TS.TypeNode => {
    const { captures, named } = optionalGroups(pattern);
    const module = factory.createLiteralTypeNode(factory.createStringLiteral(NAME));
    return factory.createImportTypeNode(module, undefined, factory.createIdentifier("Regex"), [
      tupleType(captures.map(captureType)),
      named.length > 0
        ? objectType(named.map(([name, optional]) => [name, captureType(optional)]))
        : factory.createKeywordTypeNode(UndefinedKeyword),
    ]);
  };

  const literalType = (value: unknown): TS.TypeNode => {
    if (typeof value === "string") return factory.createLiteralTypeNode(factory.createStringLiteral(value));
    if (typeof value !== "number") return factory.createKeywordTypeNode(ts.SyntaxKind.UnknownKeyword);
    const digits = factory.createNumericLiteral(Math.abs(value));
    return factory.createLiteralTypeNode(value < 0 ? factory.createPrefixMinus(digits) : digits);
  };

  const tokenType = (token: object) =>
    objectType(Object.entries(token).map(([key, value]) => [key, literalType(value)]));

  const refine = (type: TS.TypeNode, value: TS.Expression): TS.TypeNode => {
    const isConst = ts.isAsExpression(value) && ts.isConstTypeReference(value.type);
    if (ts.isParenthesizedExpression(value) || ts.isSatisfiesExpression(value) || isConst) {
      return refine(type, value.expression);
    }
    if (ts.isObjectLiteralExpression(value) && ts.isTypeLiteralNode(type)) return refineMembers(type, value);
    // Under `literals`, a plain literal is a site too, and stays a RegExp to its users.
    if (!ts.isTaggedTemplateExpression(value) && !ts.isCallExpression(value)) return type;
    const site = sites.find(({ start, end }) => start === value.getStart(source) && end === value.end);
    if (site?.tokens) return factory.createTupleTypeNode(site.tokens.map(tokenType));
    const name = ts.isImportTypeNode(type)
      ? type.qualifier
      : ts.isTypeReferenceNode(type)
        ? type.typeName
        : undefined;
    const isRegExp = name && ts.isIdentifier(name) && name.text.startsWith("RegExp");
    return site?.pattern && name && !isRegExp ? patternType(site.pattern) : type;
  };

  const refineMembers = (type: TS.TypeLiteralNode, value: TS.ObjectLiteralExpression): TS.TypeNode => {
    const textOf = (name?: TS.PropertyName) => (name && "text" in name ? name.text : undefined);
    const members = type.members.map((member) => {
      const property = value.properties.findLast(
        (candidate) => ts.isSpreadAssignment(candidate) || textOf(candidate.name) === textOf(member.name),
      );
      if (!ts.isPropertySignature(member) || !member.type || !textOf(member.name)) return member;
      if (!property || !ts.isPropertyAssignment(property)) return member;
      const refined = refine(member.type, property.initializer);
      return factory.updatePropertySignature(
        member,
        member.modifiers,
        member.name,
        member.questionToken,
        refined,
      );
    });
    return factory.updateTypeLiteralNode(type, factory.createNodeArray(members));
  };

  /** The value that a declaration's type was inferred from, if nothing can be assigned in its place. */
  const inferredFrom = (
    declaration: TS.VariableDeclaration | TS.PropertyDeclaration,
  ): TS.Expression | undefined => {
    const written = ts.getOriginalNode(declaration) as typeof declaration;
    if (
      written === declaration &&
      ts.isIdentifier(declaration.name) &&
      declaration.name.text.startsWith("_default")
    ) {
      return source.statements.find(ts.isExportAssignment)?.expression;
    }
    const isFixed = ts.isVariableDeclaration(written)
      ? written.parent && ts.getCombinedNodeFlags(written) & ts.NodeFlags.Const
      : ts.getCombinedModifierFlags(written) & ts.ModifierFlags.Readonly;
    return isFixed && !written.type ? written.initializer : undefined;
  };

  const visit = (node: TS.Node): TS.Node => {
    if (!ts.isVariableDeclaration(node) && !ts.isPropertyDeclaration(node))
      return ts.visitEachChild(node, visit, context);
    const value = inferredFrom(node);
    if (!value || !node.type) return node;
    const type = refine(node.type, value);
    return ts.isVariableDeclaration(node)
      ? factory.updateVariableDeclaration(node, node.name, undefined, type, undefined)
      : factory.updatePropertyDeclaration(
          node,
          node.modifiers,
          node.name,
          node.questionToken,
          type,
          undefined,
        );
  };
  return ts.visitEachChild(declarations, visit, context);
}
