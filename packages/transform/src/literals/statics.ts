import type { Plan } from "../sites/plan.ts";
import type { Path } from "../source/babel.ts";
import { keyOf, propertyReadsOf } from "../source/paths.ts";
import type { Script } from "../source/script.ts";
import { usesOf } from "../static/uses.ts";

const LEGACY_STATIC = /^(?:\$[1-9_&+`']|input|lastMatch|lastParen|leftContext|rightContext)$/;

/** The expressions that are `RegExp`, and of which the file may read `$1` or its like. */
export const staticsReadIn = ({ regExpConstructors }: Script): Path[] =>
  regExpConstructors
    .flatMap(usesOf)
    .flatMap(({ path, inContainer }) => (inContainer ? [] : path))
    .filter(
      (path) =>
        path.parent.type === "WithStatement" ||
        propertyReadsOf(path).some((read) => LEGACY_STATIC.test(keyOf(read) ?? "$1")),
    );

/** Lets each read see a match by our automata, in whichever file that was made. */
export const updateStaticsAt = ({ generated, rewrites }: Plan, reads: readonly Path[]): void => {
  for (const path of reads) rewrites.wrap(path, generated.helper("withStatics"));
  if (reads.length > 0) generated.callOnLoad("watchStatics");
};
