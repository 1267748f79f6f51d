import type { Visitor } from "@babel/core";
import type { Comment, Node, Program } from "@babel/types";
import type { SourceFile } from "../diagnostics.ts";
import { babel, type Path } from "./babel.ts";
import { declareEvals, declareFunction, declareMerged, declareParameterProperty } from "./declarations.ts";
import { type Binding, Names } from "./names.ts";
import { parse } from "./parse.ts";
import { calleeOf, childList, inner, isHostRegExp, isMember, isWritten, keyOf, startOf } from "./paths.ts";

/** A parsed file, as it was written, and the places in it that can concern us. Lists are in the order of the text. */
export interface Script {
  source: SourceFile;
  program: Path<Program>;
  comments: Comment[];
  names: Names;
  /** The names that types mention, whose imports have to stay. */
  typeNames: Set<string>;
  /** The identifiers, members, calls and `await`s, any of which could be the package or one of its exports. */
  expressions: Path[];
  /** The identifiers that imports and variable declarations declare. */
  declared: Path[];
  regexLiterals: Path[];
  /** Every mention of the host's `RegExp`. */
  regExpConstructors: Path[];
  /** It has syntax that a module may not have, or a `this` that would mean something else in one. */
  mayBeSloppy: boolean;
  /**
   * The imports from other modules that lead to the package: for each, the export that it holds (under the key
   * `undefined`) or that its properties do. Those modules can change, so each run of the transform fills this anew.
   */
  reExports: Map<Binding, Map<string | undefined, string>>;
}

const TYPE_ONLY = new Set([
  "TSDeclareFunction",
  "TSDeclareMethod",
  "TSExpressionWithTypeArguments",
  "TSIndexSignature",
  "TSInterfaceDeclaration",
  "TSTypeAliasDeclaration",
]);
const TYPE_KEYS = new Set<unknown>([
  "returnType",
  "superTypeParameters",
  "typeAnnotation",
  "typeArguments",
  "typeParameters",
]);

/** Whether nothing of a node is left in the JavaScript. A `declare` field still has its decorators run. */
export const isTypeOnly = (node: Node): boolean =>
  TYPE_ONLY.has(node.type) ||
  (babel().types.isFlow(node) && node.type !== "TypeCastExpression") ||
  ("declare" in node && !!node.declare && node.type !== "ClassProperty") ||
  ("importKind" in node && !!node.importKind?.startsWith("type")) ||
  ("exportKind" in node && node.exportKind === "type");

const isRead = (path: Path): boolean =>
  path.isReferencedIdentifier() &&
  !["id", "parameter"].includes(path.key as string) &&
  !(path.key === "right" && path.parent.type === "TSQualifiedName");

export const readScript = (source: SourceFile): Script => {
  const { VISITOR_KEYS, traverseFast } = babel().types;
  const file = parse(source.code, source.name);
  const names = new Names();
  const script = {
    source,
    comments: file.comments ?? [],
    names,
    typeNames: new Set(),
    expressions: [] as Path[],
    declared: [] as Path[],
    regexLiterals: [] as Path[],
    mayBeSloppy: !!(file as { errors?: Error[] }).errors?.length,
    reExports: new Map(),
  } as Script;
  const merging: Path[] = [];
  const evalCallees: Path[] = [];

  const noteType = (path: Path): void => {
    traverseFast(path.node, (node) => {
      if (node.type === "Identifier") script.typeNames.add(node.name);
    });
    path.skip();
  };
  const note = (path: Path): void => {
    const { node } = path;
    switch (node.type) {
      case "Program":
        script.program = path as Path<Program>;
        path.setData("script", script);
        break;
      case "Identifier":
      case "JSXIdentifier":
        if (isRead(path)) script.expressions.push(path);
        else if (!isWritten(path)) break;
        names.mention(path, node.name);
        break;
      case "CallExpression":
        if ((inner(calleeOf(path)).node as { name?: string }).name === "eval")
          evalCallees.push(inner(calleeOf(path)));
        script.expressions.push(path);
        break;
      case "AwaitExpression":
      case "MemberExpression":
      case "OptionalMemberExpression":
        script.expressions.push(path);
        break;
      case "ImportDeclaration":
      case "TSImportEqualsDeclaration":
      case "VariableDeclaration":
        script.declared.push(...Object.values(path.getBindingIdentifierPaths() as Record<string, Path>));
        break;
      case "RegExpLiteral":
        script.regexLiterals.push(path);
        break;
      case "ThisExpression":
        script.mayBeSloppy ||= !path.findParent((parent) => parent.isClass() || parent.isObjectMethod());
        break;
      case "WithStatement":
        names.doubt(node, () => true);
        break;
      case "FunctionDeclaration":
        if (node.id) declareFunction(names, path);
        break;
      case "TSParameterProperty":
        declareParameterProperty(names, path);
        break;
    }
  };
  const visitor: Visitor = {
    enter(path) {
      const { node } = path;
      if (node.type === "TSEnumDeclaration" || node.type === "TSModuleDeclaration") merging.push(path);
      if (TYPE_KEYS.has(path.key) || isTypeOnly(node)) return noteType(path);
      // Babel does not visit the decorators of every kind of parameter.
      if ("decorators" in node && node.decorators && !VISITOR_KEYS[node.type].includes("decorators")) {
        for (const decorator of childList(path, "decorators")) decorator.traverse(visitor);
      }
      note(path);
    },
  };
  babel().traverse(file, visitor);
  declareMerged(names, merging);
  declareEvals(names, evalCallees);
  script.regExpConstructors = [
    ...names.globalMentions("RegExp"),
    ...script.expressions.filter((path) => isMember(path) && keyOf(path) === "RegExp" && isHostRegExp(path)),
  ].sort((left, right) => startOf(left) - startOf(right));
  return script;
};
