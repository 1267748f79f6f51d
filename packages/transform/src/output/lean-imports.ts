import type { Edit } from "../result.ts";
import type { Path } from "../source/babel.ts";
import { exportOf } from "../source/imports.ts";
import {
  argumentsOf,
  bindingOf,
  calleeOf,
  callOn,
  callWith,
  child,
  childList,
  endOf,
  globalMember,
  initialiserOf,
  inner,
  isCall,
  isGlobal,
  isMember,
  keyOf,
  memberOn,
  startOf,
} from "../source/paths.ts";
import type { Script } from "../source/script.ts";
import { templateOf } from "../source/templates.ts";
import { isPassedToPackage, STRING_METHODS, usesOf } from "../static/uses.ts";
import type { Rewrites } from "./rewrites.ts";

/** Whether an expression cannot be an object of options. */
const isText = (expression: Path): boolean => {
  const path = inner(expression);
  if (path.isLiteral() || path.isBinaryExpression()) return true;
  if (path.isConditionalExpression())
    return isText(child(path, "consequent")) && isText(child(path, "alternate"));
  if (isCall(path)) return isGlobal(inner(calleeOf(path)), "String") || exportOf(calleeOf(path)) === "escape";
  if (isMember(path)) return ["argv", "env"].includes(globalMember(child(path, "object"), "process") ?? "");
  const binding = bindingOf(path);
  if (binding?.identifier.extra?.isString) return true;
  const origin = binding?.constant && initialiserOf(binding);
  return !!origin && !origin.property && endOf(origin.init) <= startOf(path) && isText(origin.init);
};

/** Whether the result of a call is only ever used in ways that a template tag has no use for. */
const isUsedAsPattern = (call: Path): boolean =>
  usesOf(call).every(({ path, inContainer }) => {
    const member = memberOn(path);
    const user = callWith(path);
    if (isPassedToPackage(path) || path.parent.type === "ExpressionStatement") return true;
    if (inContainer) return false;
    if (member) return !((keyOf(member) ?? "call") in Function.prototype);
    return !!user && STRING_METHODS.has(keyOf(inner(calleeOf(user))) ?? "");
  });

/** Whether an expression is an object of options that cannot name another grammar. */
const isJsOptions = (expression: Path): boolean => {
  const path = inner(expression);
  return (
    path.isObjectExpression() &&
    childList(path, "properties").every(
      (property) => !["syntax", "locale", undefined].includes(keyOf(property)),
    )
  );
};

/** The arguments of the call of a reference, if it is called with no template and they can be told apart. */
const plainArguments = (reference: Path): Path[] => {
  const call = callOn(reference);
  const list = call && !templateOf(call) ? argumentsOf(call) : [];
  return list.some((argument) => argument.isSpreadElement()) ? [] : list;
};

const needsOnlyFlags = (reference: Path): boolean => {
  const [source, flags] = plainArguments(reference);
  return flags ? isText(flags) : !!source && (isText(source) || isUsedAsPattern(callOn(reference) as Path));
};

const needsOnlyJs = (reference: Path): boolean => {
  const call = callOn(reference);
  if ((call && templateOf(call)) || needsOnlyFlags(reference)) return true;
  const [first, options] = plainArguments(reference);
  // A source that is not text could be a POSIX pattern.
  return options ? isText(first) && isJsOptions(options) : !!first && isJsOptions(first);
};

const validatesOnlyFlags = (reference: Path): boolean => {
  const [source, flags] = plainArguments(reference);
  return flags ? isText(flags) : !!source;
};

/** For an export, the twins that leave parts of the engine out of a bundle, the leanest first. */
const TWINS: Record<string, [twin: string, serves: (reference: Path) => boolean][]> = {
  regex: [
    ["basicRegex", needsOnlyFlags],
    ["jsRegex", needsOnlyJs],
  ],
  validate: [["basicValidate", validatesOnlyFlags]],
};

/** The member, import specifier or destructured property that spells the name of the export. */
const namingOf = (reference: Path): Path | undefined => {
  const path = inner(reference);
  if (isMember(path)) return path;
  const binding = bindingOf(path);
  return binding?.path.isImportSpecifier()
    ? (binding.path as Path)
    : binding && initialiserOf(binding)?.property;
};

const rename = (naming: Path, original: string, twin: string): Edit => {
  const name = child(naming, naming.isImportSpecifier() ? "imported" : isMember(naming) ? "property" : "key");
  const [start, end] = [startOf(name), endOf(name)];
  if (start !== startOf(naming) || end !== endOf(naming)) {
    return { start, end, text: name.isStringLiteral() ? `"${twin}"` : twin };
  }
  return { start, end, text: `${twin}${naming.isImportSpecifier() ? " as" : ":"} ${original}` };
};

/** Takes a lean twin in the place of an export, if no call that is left in the file could tell them apart. */
export const importLeanTwins = ({ references, typeNames }: Script, rewrites: Rewrites): Edit[] =>
  Object.entries(TWINS).flatMap(([original, twins]) => {
    const left = references.filter((path) => exportOf(path) === original && !rewrites.isInsideDropped(path));
    const namings = [...new Set(left.map(namingOf))];
    const isInType = left.some(({ node }) => node.type === "Identifier" && typeNames.has(node.name));
    const [twin] = twins.find(([, serves]) => left.every(serves)) ?? [];
    return twin && !isInType && namings.every((naming) => !!naming)
      ? namings.map((naming) => rename(naming, original, twin))
      : [];
  });
