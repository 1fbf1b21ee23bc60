/** Remembers a pure function of one primitive argument. For small tables, such as quadrature rules. */
export function memoize<Key extends number | string, Value>(
  compute: (key: Key) => Value,
): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    const value = known.get(key) ?? compute(key);
    known.set(key, value);
    return value;
  };
}
