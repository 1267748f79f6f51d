// A RegExp that the program wrote for the host must not gain a property, so its definition is kept beside it. A private
// field would be quicker, but Safari 14.0 lacks the syntax.

import { DEFINITION } from "../matcher.ts";
import { createDefinition, type OwnDefinition, type PatternParts } from "./definition.ts";
import type { PatternMaker } from "./pattern-object.ts";
import { defineAll, type PatternClass, patternClass } from "./prototype.ts";

const definitions = /*#__PURE__*/ new WeakMap<object, OwnDefinition>();
let shared: PatternClass | undefined;

const createLiteralClass = (): PatternClass => {
  // Once lowered to a function, a subclass of the pattern class could not be constructed, as its `constructor` is RegExp.
  class Literal extends RegExp {
    get [DEFINITION](): OwnDefinition {
      return definitions.get(this) as OwnDefinition;
    }
  }
  Object.setPrototypeOf(Literal.prototype, patternClass().prototype);
  defineAll(Literal.prototype, { constructor: RegExp });
  return Literal;
};

/** `patternMaker` for a regex literal that is compiled. */
export const literalMaker = (...parts: PatternParts): PatternMaker => {
  const definition = createDefinition(...parts);
  shared ??= createLiteralClass();
  const Literal = shared;
  return () => {
    const literal = Object.setPrototypeOf(
      new Literal(definition.source, definition.flags),
      Literal.prototype,
    );
    definitions.set(literal, definition);
    return literal;
  };
};
