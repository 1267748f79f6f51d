// The host's RegExp is a backtracker. This folder says when it may match in our place: how long a text can be
// before its work passes an allowance, and which patterns and texts it cannot be trusted with at all. Where no
// length is safe enough, rehearsal.ts bounds one search of one text.

export { type Allowance, allowanceOf, type SafeLengths } from "./allowance.ts";
export { hostCapacity } from "./capacity.ts";
export { obstacleOnThisHost } from "./obstacle.ts";
export { hasNewSyntax, hostObstacle } from "./portable-obstacle.ts";
export { createRehearsal, type Rehearsal } from "./rehearsal.ts";
export { riskOf } from "./risk.ts";
export { lazySafeLengths, safeLengths } from "./safe-lengths.ts";
