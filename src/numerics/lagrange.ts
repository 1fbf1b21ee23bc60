/** Writes the Lagrange basis of `nodes` at x into `out`, from `offset` on. */
export function lagrangeBasis(
  nodes: ArrayLike<number>,
  x: number,
  out = new Float64Array(nodes.length),
  offset = 0,
): Float64Array<ArrayBuffer> {
  for (let j = 0; j < nodes.length; j++) {
    let above = 1;
    let below = 1;
    for (let k = 0; k < nodes.length; k++) {
      if (k === j) continue;
      above *= x - nodes[k];
      below *= nodes[j] - nodes[k];
    }
    out[offset + j] = above / below;
  }
  return out;
}

/** `lagrangeBasis` for many points: each then costs as much as there are nodes, and not their square. */
export function lagrangeBasisOf(nodes: Float64Array): (x: number, out: Float64Array, offset: number) => void {
  const weights = nodes.map(
    (node, j) => 1 / nodes.reduce((product, other, k) => (k === j ? product : product * (node - other)), 1),
  );
  return (x, out, offset) => {
    for (let j = 0, before = 1; j < nodes.length; before *= x - nodes[j++])
      out[offset + j] = weights[j] * before;
    for (let j = nodes.length - 1, after = 1; j >= 0; after *= x - nodes[j--]) out[offset + j] *= after;
  };
}

/** The slopes of the Lagrange basis of `nodes` at x. */
export function lagrangeSlopes(nodes: Float64Array, x: number): Float64Array {
  return nodes.map((node, j) => {
    let slope = 0;
    for (let skipped = 0; skipped < nodes.length; skipped++) {
      if (skipped === j) continue;
      let term = 1 / (node - nodes[skipped]);
      for (let k = 0; k < nodes.length; k++) {
        if (k !== j && k !== skipped) term *= (x - nodes[k]) / (node - nodes[k]);
      }
      slope += term;
    }
    return slope;
  });
}
