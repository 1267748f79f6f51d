// Where a token is made decides much of what it costs. V8 learns for each object literal whether its objects outlive
// a collection, and then makes them in the old generation. That suits tokens that are kept, and doubles the cost of
// the others. The objects of a constructor always start young, and with this prototype they are plain all the same.
import type { PositionedToken, Token } from "./token.ts";

/** From this many on, collections come while a text's tokens are being made, so V8 would take them for kept ones. */
export const MISJUDGED_TOKENS = 50_000;

/** This many outgrow the young generation. They have literals of their own, so that other texts do not pay for that. */
export const MANY_TOKENS = 128_000;

const plain = <Made, Fields extends unknown[]>(
  construct: (this: Made, ...fields: Fields) => void,
): (new (
  ...fields: Fields
) => Made) => Object.assign(construct, { prototype: Object.prototype }) as never;

export const YoungToken = /*#__PURE__*/ plain(function (
  this: Token<unknown>,
  type: unknown,
  value: string,
  start: number,
  end: number,
) {
  this.type = type;
  this.value = value;
  this.start = start;
  this.end = end;
});

export const YoungPositionedToken = /*#__PURE__*/ plain(function (
  this: PositionedToken<unknown>,
  type: unknown,
  value: string,
  start: number,
  end: number,
  line: number,
  column: number,
) {
  this.type = type;
  this.value = value;
  this.start = start;
  this.end = end;
  this.line = line;
  this.column = column;
});
