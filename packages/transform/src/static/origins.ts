import type { Path } from "../source/babel.ts";
import {
  argumentsOf,
  bindingOf,
  calleeOf,
  child,
  childList,
  globalMember,
  initialiserOf,
  inner,
  isFreezeCall,
  isMember,
  keyOf,
  scriptOf,
  startOf,
} from "../source/paths.ts";
import type { Template } from "../source/templates.ts";
import type { Evaluator } from "./evaluator.ts";

// From an offset into a static text back to the place in the file where that character was written.

/** What stands for a piece in the `pattern` of a template's error. */
const PIECE_WIDTH = 4;

const RAW_UNIT = /\r\n|[\s\S]/y;
const COOKED_UNIT =
  /\\(?:u\{(\w+)\}|u\w{4}|x\w\w|[0-3][0-7]{0,2}|[4-7][0-7]?|(\r\n?|[\n\u2028\u2029])|[\s\S])|\r\n|[\s\S]/y;

/** The place of character `offset` of the text that is spelled from `start` on. */
const advance = (code: string, start: number, offset: number, unit: RegExp): number => {
  for (let at = start, passed = 0; ; at = unit.lastIndex) {
    unit.lastIndex = at;
    const match = unit.exec(code);
    if (!match) return at;
    const [, codePoint, continuation] = match;
    passed += continuation ? 0 : codePoint && Number.parseInt(codePoint, 16) > 0xffff ? 2 : 1;
    if (passed > offset) return at;
  }
};

const offsetInRawPart = (code: string, part: Path, offset: number): number =>
  part.isStringLiteral()
    ? advance(code, startOf(part) + 1, offset, COOKED_UNIT)
    : advance(code, startOf(part), offset, RAW_UNIT);

/** `offset` indexes the raw parts of a `regex` template, with `${…}` between them. */
export const offsetInTemplate = (code: string, { raw, parts, pieces }: Template, offset: number): number => {
  let rest = offset;
  for (let index = 0; ; index++) {
    if (rest < raw[index].length || index === pieces.length) return offsetInRawPart(code, parts[index], rest);
    rest -= raw[index].length + PIECE_WIDTH;
    if (rest < 0) return startOf(pieces[index]);
  }
};

/** The expression that spells out a static value, behind any variables and properties. */
export const definitionOf = (expression: Path): Path => {
  const path = inner(expression);
  if (isFreezeCall(path)) return definitionOf(argumentsOf(path)[0]);
  const binding = bindingOf(path);
  const origin = isMember(path)
    ? { init: child(path, "object"), property: path }
    : binding && initialiserOf(binding);
  if (!origin) return path;
  const holder = definitionOf(origin.init);
  return origin.property ? (propertyOf(holder, keyOf(origin.property)) ?? path) : holder;
};

/** The definition of one property of a static object. */
export const propertyOf = (object: Path, key: string | undefined): Path | undefined => {
  const properties = object.isObjectExpression() ? childList(object, "properties") : [];
  const property = properties.findLast((item) => item.isObjectProperty() && keyOf(item) === key);
  return property && definitionOf(child(property, "value"));
};

/** `offset` indexes the value of a static string expression. */
export const offsetInText = (evaluator: Evaluator, expression: Path, offset: number): number => {
  const { code } = scriptOf(expression).source;
  const path = definitionOf(expression);
  const { node } = path;
  if (node.type === "StringLiteral") return advance(code, startOf(path) + 1, offset, COOKED_UNIT);
  if (node.type === "BinaryExpression") {
    const { length } = String(evaluator.value(child(path, "left")));
    return offset < length
      ? offsetInText(evaluator, child(path, "left"), offset)
      : offsetInText(evaluator, child(path, "right"), offset - length);
  }
  const isRaw = node.type === "TaggedTemplateExpression" && globalMember(calleeOf(path), "String") === "raw";
  if (node.type !== "TemplateLiteral" && !isRaw) return startOf(path);
  const template = isRaw ? child(path, "quasi") : path;
  const pieces = childList(template, "expressions");
  let rest = offset;
  for (const [index, part] of childList(template, "quasis").entries()) {
    const { raw, cooked } = (part.node as { value: { raw: string; cooked: string } }).value;
    const { length } = isRaw ? raw : cooked;
    if (rest < length || index === pieces.length) {
      return advance(code, startOf(part), rest, isRaw ? RAW_UNIT : COOKED_UNIT);
    }
    rest -= length;
    const pieceLength = String(evaluator.value(pieces[index])).length;
    if (rest < pieceLength) return offsetInText(evaluator, pieces[index], rest);
    rest -= pieceLength;
  }
  return startOf(path);
};
