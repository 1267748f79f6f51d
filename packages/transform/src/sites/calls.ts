import type { Path } from "../source/babel.ts";
import { importOf, NAMESPACE } from "../source/exports.ts";
import { exportHeldBy, exportOf, isAliased, namesPackage } from "../source/imports.ts";
import {
  argumentsOf,
  bindingOf,
  callOn,
  child,
  childList,
  memberOn,
  outer,
  parentOf,
  startOf,
} from "../source/paths.ts";
import { isTypeOnly, type Script } from "../source/script.ts";
import { MAKERS, OPERATIONS, STREAMS } from "../static/engine-calls.ts";
import { isExport } from "../static/uses.ts";
import type { Plan } from "./plan.ts";

/** The calls of the package in a file, by what they do. */
export interface Calls {
  patterns: Path[];
  operations: Path[];
  lexers: Path[];
  streams: Path[];
  sets: Path[];
}

/** The exports that are of no use without the parser and the compiler. */
const needsEngine = (name: string): boolean => MAKERS.has(name) || name === "validate";

const kindOf = (name: string): keyof Calls | undefined => {
  if (name === "regex" || name === "check") return "patterns";
  if (name === "regexSet") return "sets";
  if (name === "tokenize" || name === "tokenizer") return "lexers";
  if (STREAMS.has(name)) return "streams";
  return OPERATIONS.has(name) ? "operations" : undefined;
};

const reExportsEngine = (statement: Path): boolean =>
  statement.isExportDeclaration() &&
  !isTypeOnly(statement.node) &&
  namesPackage(child(statement, "source")) &&
  (statement.isExportAllDeclaration() ||
    childList(statement, "specifiers").some(
      ({ node }) => node.type !== "ExportSpecifier" || (!isTypeOnly(node) && needsEngine(node.local.name)),
    ));

const isPromiseOfPackage = (path: Path): boolean =>
  path.node.type === "CallExpression" &&
  path.node.callee.type === "Import" &&
  !parentOf(outer(path)).isAwaitExpression() &&
  namesPackage(argumentsOf(path)[0]);

/** The expressions that are the package or one of its exports, in the order of the text. */
const referencesOf = ({ expressions, source, reExports }: Script): Path[] =>
  source.code.includes("regex-aot") || reExports.size > 0
    ? expressions.filter((path) => exportOf(path) !== undefined || isPromiseOfPackage(path)).map(outer)
    : [];

/** Whether a reference only hands the export on, to modules whose own transform can follow it back here. */
const isHandedOn = (reference: Path): boolean => {
  const declaration = reference.key === "init" ? parentOf(parentOf(reference)) : undefined;
  const statement = declaration ? parentOf(declaration) : reference.getStatementParent();
  const isExported = declaration
    ? declaration.isVariableDeclaration({ kind: "const" }) && isExport(declaration)
    : isExport(reference);
  return isExported && statement?.parent.type === "Program";
};

/** A mention that may or may not be one of our functions is left to run as it is. */
const noteUncertain = (plan: Plan): void => {
  const { script } = plan;
  const { names, source } = script;
  for (const binding of source.code.includes("regex-aot") ? script.declared.map(bindingOf) : []) {
    const name = binding?.isOpen && exportHeldBy(binding);
    if (!name || (name !== NAMESPACE && !needsEngine(name))) continue;
    for (const path of names.uncertainMentions(binding)) {
      plan.fallBack(path, `\`${binding.name}\` could name more than one variable`);
    }
  }
};

/** An import with one of our names may be another library's, so one that cannot be followed is only worth a warning. */
const warnOfUnfollowed = (plan: Plan): void => {
  const { script, modules, options } = plan;
  for (const id of options.strict || options.report ? script.declared : []) {
    const binding = id.key === "local" ? bindingOf(id) : undefined;
    const imported = binding?.references.some(callOn) && importOf(binding);
    const reason =
      imported &&
      /^(?:regex|regexSet|tokenizer?)$/.test(imported.name) &&
      modules.refusalOf(imported.specifier);
    if (reason)
      plan.warn(
        startOf(id),
        `if this is regex-aot's \`${imported.name}\`, its calls are not compiled: ${reason}`,
      );
  }
};

/** Sorts the references to the package. One that is not a call takes the engine where we cannot follow. */
export const findCalls = (plan: Plan): Calls => {
  const { script, modules } = plan;
  const calls: Calls = { patterns: [], operations: [], lexers: [], streams: [], sets: [] };
  for (const statement of modules.canRead ? [] : childList(script.program, "body").filter(reExportsEngine)) {
    plan.fallBack(statement, "this host cannot resolve imports, so calls in other files are not found");
  }
  noteUncertain(plan);
  warnOfUnfollowed(plan);
  for (const reference of referencesOf(script).sort((left, right) => startOf(left) - startOf(right))) {
    const name = exportOf(reference) ?? NAMESPACE;
    const call = callOn(reference);
    const kind = kindOf(name);
    const member = memberOn(reference);
    if (call && kind) calls[kind].push(call);
    else if (isAliased(reference) || (name === NAMESPACE && member && exportOf(member))) continue;
    else if (modules.canRead && isHandedOn(reference)) continue;
    else if (name === NAMESPACE) plan.fallBack(reference, "the package as a whole is used as a value");
    else if (needsEngine(name)) plan.fallBack(reference, `\`${name}\` is used as a value, and not called`);
    else if (kind && name !== "escape")
      plan.bringEngine(reference, `\`${name}\` is used as a value, and not called`);
  }
  return calls;
};
