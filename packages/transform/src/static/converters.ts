// A token rule's `value` is the user's closure. It has no value at build time, and the rules around it still have.
import type { Path } from "../source/babel.ts";
import { exportOf } from "../source/imports.ts";
import { calleeOf, callWith, childList, isFreezeCall, keyOf, outer, parentOf } from "../source/paths.ts";

/** Stands for what a converter makes of a text. */
export class Conversion {
  readonly converter: unknown;
  readonly text: string;

  constructor(converter: unknown, text: string) {
    this.converter = converter;
    this.text = text;
  }
}

const standIns = new WeakSet<object>();

export const converterStandIn = (): unknown => {
  const standIn = (text: string): Conversion => new Conversion(standIn, text);
  standIns.add(standIn);
  return standIn;
};

export const isConverterStandIn = (value: unknown): boolean => standIns.has(value as object);

/** Whether no fold can drop the text of this object: it is part of a variable's value, or of a tokenizer's arguments. */
const staysInPlace = (object: Path): boolean => {
  const path = outer(object);
  const parent = parentOf(path);
  const call = callWith(path);
  if (call)
    return isFreezeCall(call) ? staysInPlace(call) : /^tokenizer?$/.test(exportOf(calleeOf(call)) ?? "");
  if (parent.isObjectProperty() || parent.isSpreadElement()) return staysInPlace(parentOf(parent));
  return path.key === "init" || path.key === "declaration";
};

/** Whether this property of an object literal is the `value` of what looks like a token rule. */
export const isConverterProperty = (property: Path): boolean => {
  if (keyOf(property) !== "value" || (property.isObjectMethod() && property.node.kind !== "method"))
    return false;
  const object = parentOf(property);
  const isRule = childList(object, "properties").some(
    (other) => other.isSpreadElement() || ["match", "fallback"].includes(keyOf(other) ?? ""),
  );
  return isRule && staysInPlace(object);
};
