/** Puts four values in ascending order, in place, and `tags` with them. */
export function sortCorners(values: Float64Array, tags: Int32Array): void {
  for (let i = 1; i < 4; i++) {
    const value = values[i];
    const tag = tags[i];
    let j = i;
    for (; j > 0 && values[j - 1] > value; j--) {
      values[j] = values[j - 1];
      tags[j] = tags[j - 1];
    }
    values[j] = value;
    tags[j] = tag;
  }
}

/**
 * The mean over a tetrahedron of δ(level − e)·f, where e and f are linear, is Σ weights·f at the corners. The level cuts
 * one triangle or two, and each gives its corners the shares that its centroid has.
 * @param e ascending. The level must lie strictly between its ends
 */
export function deltaWeights(e: Float64Array, level: number, weights: Float64Array): void {
  const toThird = (level - e[0]) / (e[2] - e[0]);
  const toFourth = (level - e[0]) / (e[3] - e[0]);
  if (level < e[1]) {
    const toSecond = (level - e[0]) / (e[1] - e[0]);
    const third = (toSecond * toThird) / (e[3] - e[0]);
    weights[0] = third * (3 - toSecond - toThird - toFourth);
    weights[1] = third * toSecond;
    weights[2] = third * toThird;
    weights[3] = third * toFourth;
    return;
  }
  const secondToFourth = (level - e[1]) / (e[3] - e[1]);
  if (level < e[2]) {
    const secondToThird = (level - e[1]) / (e[2] - e[1]);
    const one = (toFourth * (1 - secondToFourth)) / (e[2] - e[0]);
    const other = (secondToFourth * (1 - secondToThird)) / (e[2] - e[0]);
    weights[0] = one * (2 - toThird - toFourth) + other * (1 - toThird);
    weights[1] = one * (1 - secondToFourth) + other * (2 - secondToFourth - secondToThird);
    weights[2] = one * toThird + other * (toThird + secondToThird);
    weights[3] = one * (toFourth + secondToFourth) + other * secondToFourth;
    return;
  }
  const thirdToFourth = (level - e[2]) / (e[3] - e[2]);
  const third = ((1 - secondToFourth) * (1 - thirdToFourth)) / (e[3] - e[0]);
  weights[0] = third * (1 - toFourth);
  weights[1] = third * (1 - secondToFourth);
  weights[2] = third * (1 - thirdToFourth);
  weights[3] = third * (toFourth + secondToFourth + thirdToFourth);
}
