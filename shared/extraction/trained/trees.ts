/**
 * A sum of decision trees. Each tree is its nodes in a row, four numbers for a node: the feature's index, the
 * threshold, and the children for values up to it and above it. A child under 0 is the leaf `~child`.
 */
export interface Forest {
  /** The features' names, in the order that the trees index them. */
  features: string[];
  trees: { nodes: number[]; leaves: number[] }[];
}

/** The forest's answer for the values of its features, as log odds. */
export function scoreOf({ trees }: Forest, values: ArrayLike<number>): number {
  let score = 0;
  for (const { nodes, leaves } of trees) {
    let node = nodes.length > 0 ? 0 : -1;
    while (node >= 0) {
      const at = 4 * node;
      const isAbove = (values[nodes[at] as number] as number) > (nodes[at + 1] as number);
      node = nodes[at + (isAbove ? 3 : 2)] as number;
    }
    score += leaves[~node] as number;
  }
  return score;
}
