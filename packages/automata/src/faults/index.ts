// What the hosts are known to get wrong, or to give up on. An obstacle keeps a pattern from the host altogether, and a
// capacity keeps long texts from it even where its work would be linear.

export { hostCapacity } from "./capacity.ts";
export { compilesSlowly } from "./compile-work.ts";
export { suitsThisHost } from "./obstacle.ts";
export { canOverflow } from "./overflow.ts";
export { hasNewSyntax, hostObstacle } from "./portable-obstacle.ts";
