// Babel's paths and scopes for a whole file cost twice its parse, and few nodes of a file concern us. So the tree
// is walked with light records, and a path is made only for a node that is asked for. Such a path has no `scope`.

import type { File, Node } from "@babel/types";
import { babel, type Path } from "./babel.ts";

/** A node, with its place in the tree. */
export interface Spot {
  node: Node;
  parent: Spot | undefined;
  /** The field of the parent that holds the node, or the list that it is in. */
  field: string;
  /** Its place in that list, or -1. */
  index: number;
  path: Path | undefined;
}

export const programSpot = (file: File): Spot => {
  const spot: Spot = { node: file.program, parent: undefined, field: "program", index: -1, path: undefined };
  babel().traverse(file, {
    noScope: true,
    Program(path) {
      spot.path = path;
      path.stop();
    },
  });
  return spot;
};

/** The same path that `get` gives on the parent's path. That method would make one for each item of a list. */
export const pathAt = (spot: Spot): Path => {
  if (spot.path) return spot.path;
  const { field, index } = spot;
  const parentPath = pathAt(spot.parent as Spot);
  const parent = parentPath.node;
  const place =
    index < 0
      ? { container: parent, key: field }
      : { container: Reflect.get(parent, field), listKey: field, key: index };
  const maker = parentPath.constructor as unknown as { get(place: object): Path };
  spot.path = maker.get({ parentPath, parent, ...place });
  return spot.path;
};

/** Visits a node and then, unless `enter` returns false, those inside it. */
export const walk = (root: Spot, enter: (spot: Spot) => boolean): void => {
  const { VISITOR_KEYS } = babel().types;
  const visitField = (parent: Spot, field: string): void => {
    const value: Node | (Node | null)[] | null | undefined = Reflect.get(parent.node, field);
    if (Array.isArray(value)) {
      for (let index = 0; index < value.length; index++) {
        const node = value[index];
        if (node) visitSpot({ node, parent, field, index, path: undefined });
      }
    } else if (value) visitSpot({ node: value, parent, field, index: -1, path: undefined });
  };
  const visitSpot = (spot: Spot): void => {
    if (!enter(spot)) return;
    const { node } = spot;
    const fields = VISITOR_KEYS[node.type];
    // Babel does not list the decorators of every kind of parameter.
    if ("decorators" in node && !fields.includes("decorators")) visitField(spot, "decorators");
    for (const field of fields) visitField(spot, field);
  };
  visitSpot(root);
};
