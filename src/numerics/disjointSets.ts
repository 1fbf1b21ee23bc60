/** Labels the classes that `connect` makes of 0 … count − 1, in the order of their first members. */
export function classesOf(
  count: number,
  connect: (join: (a: number, b: number) => void) => void,
): { labels: Int32Array; count: number } {
  const parent = new Int32Array(count).map((_, i) => i);
  const rootOf = (member: number) => {
    while (parent[member] !== member) member = parent[member] = parent[parent[member]];
    return member;
  };
  connect((a, b) => {
    const [first, second] = [rootOf(a), rootOf(b)];
    parent[Math.max(first, second)] = Math.min(first, second);
  });
  const labels = new Int32Array(count);
  let classes = 0;
  for (let i = 0; i < count; i++) labels[i] = parent[i] === i ? classes++ : labels[rootOf(i)];
  return { labels, count: classes };
}
