import type { Path } from "./babel.ts";
import { importOf, NAMESPACE } from "./exports.ts";
import { type Binding, isConstant } from "./names.ts";
import {
  argumentsOf,
  bindingOf,
  calleeOf,
  callWith,
  child,
  initialiserOf,
  inner,
  isCall,
  isMember,
  keyOf,
  parentOf,
  scriptOf,
} from "./paths.ts";

export const PACKAGE = "regex-aot";

/** The wrappers that TypeScript, Babel, SWC and esbuild put round `require` for `import * as`. */
const INTEROP = /^_+(?:importStar|interop_?require_?wildcard|toESM)\d*$/i;

/** The name by which a helper is called: `helper(…)`, `tslib.helper(…)` or SWC's `_helper._(…)`. */
export const helperName = (call: Path): string => {
  let callee = inner(calleeOf(call));
  if (isMember(callee) && ["_", "default"].includes(keyOf(callee) ?? "")) callee = child(callee, "object");
  return callee.node.type === "Identifier" ? callee.node.name : (keyOf(callee) ?? "");
};

export const namesPackage = (path: Path | undefined): boolean =>
  path?.node?.type === "StringLiteral" && path.node.value === PACKAGE;

const isRequire = (callee: Path): boolean => {
  if (callee.node.type !== "Identifier" || callee.node.name !== "require") return false;
  const binding = bindingOf(callee);
  if (!binding) return true;
  const init = initialiserOf(binding)?.init;
  return !!init && isCall(inner(init)) && helperName(inner(init)) === "createRequire";
};

const resolving = new WeakSet<Binding>();

/** Which export of the package a variable holds, or `NAMESPACE`. */
export const exportHeldBy = (binding: Binding): string | undefined => {
  const { node } = binding.path;
  const imported = importOf(binding);
  if (imported) {
    return imported.specifier === PACKAGE
      ? imported.name
      : scriptOf(binding.path).reExports.get(binding)?.get(undefined);
  }
  if (node.type === "TSImportEqualsDeclaration") {
    const { moduleReference } = node;
    const isOurs =
      moduleReference.type === "TSExternalModuleReference" && moduleReference.expression.value === PACKAGE;
    return isOurs ? NAMESPACE : undefined;
  }
  const origin = isConstant(binding) && !resolving.has(binding) && initialiserOf(binding);
  if (!origin) return undefined;
  resolving.add(binding);
  const held = origin.property ? exportIn(origin.init, keyOf(origin.property)) : exportOf(origin.init);
  resolving.delete(binding);
  return held;
};

/** Which export of the package a property of `object` is. */
const exportIn = (object: Path, key: string | undefined): string | undefined => {
  if (key === undefined || exportOf(object) === NAMESPACE) return key;
  const binding = bindingOf(inner(object));
  return binding && scriptOf(object).reExports.get(binding)?.get(key);
};

/** Which export of the package an expression is, or `NAMESPACE`. It goes by bindings, never by names. */
export const exportOf = (expression: Path): string | undefined => {
  const path = inner(expression);
  const binding = bindingOf(path);
  if (binding) return exportHeldBy(binding);
  if (isMember(path)) {
    // To drop the call of such a member would drop the wait as well.
    const object = inner(child(path, "object"));
    return object.isAwaitExpression() ? undefined : exportIn(object, keyOf(path));
  }
  const isAwaited = path.node.type === "AwaitExpression";
  const call = isAwaited ? inner(child(path, "argument")) : path;
  if (!isCall(call)) return undefined;
  const [argument] = argumentsOf(call);
  if (namesPackage(argument)) {
    const callee = calleeOf(call);
    return (isAwaited ? callee.node.type === "Import" : isRequire(callee)) ? NAMESPACE : undefined;
  }
  return argument && INTEROP.test(helperName(call)) && exportOf(argument) === NAMESPACE
    ? NAMESPACE
    : undefined;
};

/** Whether a reference to the package only gives it another name that `exportOf` knows. */
export const isAliased = (reference: Path): boolean => {
  const call = callWith(reference);
  if (call) return exportOf(call) === NAMESPACE;
  const declarator = parentOf(reference);
  if (reference.key !== "init" || declarator.parentPath?.parentPath?.isExportDeclaration()) return false;
  if (declarator.node.type !== "VariableDeclarator") return false;
  return Object.values(declarator.getBindingIdentifierPaths() as Record<string, Path>).every((id) => {
    const binding = bindingOf(id);
    return !!binding && exportHeldBy(binding) !== undefined;
  });
};
