// The host's RegExp is a backtracker. This folder proves how long a text can be before the host's work passes an
// allowance. The rough bound is cheap enough for run time, and the build adds the bound in order where that falls short.
// Where no length is safe enough, rehearsal.ts bounds the work on one text.

export { type Allowance, allowanceOf, type SafeLengths } from "./allowance.ts";
export { createRehearsal, type Rehearsal } from "./rehearsal.ts";
export { roughLengths } from "./rough-length.ts";
export { type Remember, riskOf, safeLengths } from "./safe-lengths.ts";
export { withBackrefsSpelled } from "./spell-backrefs.ts";
