// The host's RegExp is a backtracker. This folder says when it may match in our place: how long a text can be
// before its work passes an allowance, and which patterns and texts it cannot be trusted with at all. Where no
// length is safe enough, rehearsal.ts bounds the work on one text.

export { type Allowance, allowanceOf, type SafeLengths } from "./allowance.ts";
export { hostCapacity } from "./capacity.ts";
export { type LazySafeLengths, lazySafeLengths, PRICE_OF_PROOF } from "./lazy-safe-lengths.ts";
export { suitsThisHost } from "./obstacle.ts";
export { hasNewSyntax, hostObstacle } from "./portable-obstacle.ts";
export { createRehearsal, FITS, NO_MATCH, type Rehearsal, UNPROVED, type Verdict } from "./rehearsal.ts";
export { riskOf } from "./risk.ts";
export { safeLengths } from "./safe-lengths.ts";
export { withBackrefsSpelled } from "./spell-backrefs.ts";
