import { DEFINITION, type Definition, type PatternObject } from "../matcher.ts";
import { anyPatternMaker } from "./any-pattern.ts";

const makers = /*#__PURE__*/ new WeakMap<Definition, () => PatternObject>();

/**
 * Takes what a call of `regex` on the runtime engine has returned, and keeps the host from matching with it, unless
 * the pattern has an option `native` of its own. The plugin adds this call where `native` is `"never"`.
 */
export const withoutHost = (made: PatternObject | ((...values: unknown[]) => PatternObject)): unknown => {
  if (typeof made === "function") return (...values: unknown[]) => withoutHost(made(...values));
  const definition = made[DEFINITION];
  if (definition.native) return made;
  let make = makers.get(definition);
  if (!make) {
    const { source, flags, names, matcher, checks, stepLimit } = definition;
    make = anyPatternMaker(source, flags, names, matcher, undefined, { checks, native: "never", stepLimit });
    makers.set(definition, make);
  }
  return make();
};
