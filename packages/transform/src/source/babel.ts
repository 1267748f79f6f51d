import { createRequire } from "node:module";
import type * as Babel from "@babel/core";

export type Path<Type = Babel.types.Node> = Babel.NodePath<Type>;

let loaded: typeof Babel | undefined;

/** Babel is slow to load, and a build that uses no pattern never needs it. */
export const babel = (): typeof Babel => {
  loaded ??= createRequire(import.meta.url)("@babel/core") as typeof Babel;
  return loaded;
};
