import type { Comment, Node, Program } from "@babel/types";
import type { SourceFile } from "../diagnostics.ts";
import { babel, type Path } from "./babel.ts";
import { declareEvals, declareFunction, declareMerged, declareParameterProperty } from "./declarations.ts";
import { type Binding, Names } from "./names.ts";
import { parse } from "./parse.ts";
import { callOn, isHostRegExp, isMember, startOf } from "./paths.ts";
import { Scopes } from "./scopes.ts";
import { isRead, Spellings } from "./spellings.ts";
import { pathAt, programSpot, type Spot, walk } from "./spots.ts";

/** A parsed file, as it was written, and the places in it that can concern us. Lists are in the order of the text. */
export interface Script {
  source: SourceFile;
  program: Path<Program>;
  comments: Comment[];
  names: Names;
  spellings: Spellings;
  /** The names that types mention, whose imports have to stay. */
  typeNames: Set<string>;
  /**
   * The identifiers, members, calls and `await`s, any of which could be the package or one of its exports. They are
   * most of a file and costly to list, so a file with no way to the package has none.
   */
  readonly expressions: Path[];
  /** The identifiers that imports and variable declarations declare. */
  readonly declared: Path[];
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

/** Whether a `this` belongs to a class or to an object's method, and so means the same in a module. */
const hasOwner = ({ parent }: Spot): boolean =>
  !!parent &&
  (/^(?:Class(?:Declaration|Expression)|ObjectMethod)$/.test(parent.node.type) || hasOwner(parent));

const once = <Value>(make: () => Value): (() => Value) => {
  let value: Value | undefined;
  return () => (value ??= make());
};

export const readScript = (source: SourceFile): Script => {
  const file = parse(source.code, source.name);
  const root = programSpot(file);
  const spellings = new Spellings();
  const scopes = new Scopes();
  const names = new Names(spellings, scopes);
  const expressionSpots: Spot[] = [];
  const declarationSpots: Spot[] = [];
  const expressions = once(() =>
    expressionSpots.map(pathAt).filter((path) => !path.node.type.endsWith("Identifier") || isRead(path)),
  );
  const declared = once(() =>
    declarationSpots.flatMap((spot) =>
      Object.values(pathAt(spot).getBindingIdentifierPaths() as Record<string, Path>),
    ),
  );
  const script: Script = {
    source,
    program: pathAt(root) as Path<Program>,
    comments: file.comments ?? [],
    names,
    spellings,
    typeNames: new Set(),
    get expressions() {
      return source.code.includes("regex-aot") || script.reExports.size > 0 ? expressions() : [];
    },
    get declared() {
      return declared();
    },
    regexLiterals: [],
    regExpConstructors: [],
    mayBeSloppy: !!(file as { errors?: Error[] }).errors?.length,
    reExports: new Map(),
  };
  script.program.setData("script", script);
  const merging: Path[] = [];

  const note = (spot: Spot): void => {
    const { node } = spot;
    switch (node.type) {
      case "AwaitExpression":
      case "CallExpression":
      case "Identifier":
      case "JSXIdentifier":
      case "MemberExpression":
      case "OptionalMemberExpression":
        expressionSpots.push(spot);
        break;
      case "ImportDeclaration":
      case "TSImportEqualsDeclaration":
      case "VariableDeclaration":
        declarationSpots.push(spot);
        break;
      case "RegExpLiteral":
        script.regexLiterals.push(pathAt(spot));
        break;
      case "ThisExpression":
        script.mayBeSloppy ||= !hasOwner(spot);
        break;
      case "WithStatement":
        names.doubt(node, () => true);
        break;
      case "FunctionDeclaration":
        if (node.id) declareFunction(names, pathAt(spot));
        break;
      case "TSParameterProperty":
        declareParameterProperty(names, pathAt(spot));
        break;
    }
  };
  walk(root, (spot) => {
    const { node } = spot;
    if (node.type === "TSEnumDeclaration" || node.type === "TSModuleDeclaration") merging.push(pathAt(spot));
    if (TYPE_KEYS.has(spot.field) || isTypeOnly(node)) {
      babel().types.traverseFast(node, (part) => {
        if (part.type === "Identifier") script.typeNames.add(part.name);
      });
      return false;
    }
    spellings.note(spot);
    scopes.note(spot);
    note(spot);
    return true;
  });
  declareMerged(names, scopes, merging);
  const isCalled = (path: Path): boolean => callOn(path)?.node.type === "CallExpression";
  declareEvals(names, scopes, spellings.of("eval").filter(isCalled));
  script.regExpConstructors = [
    ...names.globalMentions("RegExp"),
    ...spellings.expressions(["RegExp"]).filter((path) => isMember(path) && isHostRegExp(path)),
  ].sort((left, right) => startOf(left) - startOf(right));
  return script;
};
