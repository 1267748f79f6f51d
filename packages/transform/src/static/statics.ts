import type { Path } from "../source/babel.ts";
import { keyOf, propertyReadsOf } from "../source/paths.ts";
import type { Script } from "../source/script.ts";
import { usesOf } from "./uses.ts";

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
