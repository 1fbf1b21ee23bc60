/** A unit: factor × 10^decade × kg^a m^b s^c K^d rad^e. The decade is apart so that 50 nm is exactly 5e-8. */
export interface Unit {
  factor: number;
  decade: number;
  powers: readonly number[];
}

const unit = (powers: number[], decade = 0, factor = 1): Unit => ({ factor, decade, powers });
const ONE = unit([0, 0, 0, 0, 0]);
const LENGTH = [0, 1, 0, 0, 0];
const TIME = [0, 0, 1, 0, 0];
const TEMPERATURE = [0, 0, 0, 1, 0];
const ANGLE = [0, 0, 0, 0, 1];

const PREFIXES = {
  a: -18,
  f: -15,
  p: -12,
  n: -9,
  u: -6,
  μ: -6,
  m: -3,
  c: -2,
  k: 3,
  M: 6,
  G: 9,
  T: 12,
  P: 15,
  E: 18,
};

const PREFIXABLE: Record<string, Unit> = {
  m: unit(LENGTH),
  s: unit(TIME),
  K: unit(TEMPERATURE),
  g: unit([1, 0, 0, 0, 0], -3),
  N: unit([1, 1, -2, 0, 0]),
  J: unit([1, 2, -2, 0, 0]),
  W: unit([1, 2, -3, 0, 0]),
  Pa: unit([1, -1, -2, 0, 0]),
  Hz: unit([0, 0, -1, 0, 0]),
  rad: unit(ANGLE),
  eV: unit([1, 2, -2, 0, 0], -19, 1.602176634),
};

const PLAIN: [string[], Unit][] = [
  [['Å', 'angstrom'], unit(LENGTH, -10)],
  [['micron', 'microns'], unit(LENGTH, -6)],
  [['sec', 'second', 'seconds'], unit(TIME)],
  [['min', 'minute', 'minutes'], unit(TIME, 0, 60)],
  [['h', 'hr', 'hour', 'hours'], unit(TIME, 0, 3600)],
  [['d', 'day', 'days'], unit(TIME, 0, 86400)],
  [['°', 'deg', 'degree', 'degrees'], unit(ANGLE, 0, Math.PI / 180)],
  [['°C', 'kelvin'], unit(TEMPERATURE)], // inside a compound unit, a degree Celsius is a difference
  [['amu', 'Da'], unit([1, 0, 0, 0, 0], -27, 1.6605390666)],
  [['%'], unit([0, 0, 0, 0, 0], -2)],
];

const SYMBOLS = new Map<string, Unit>([
  ...Object.entries(PREFIXABLE).flatMap(([symbol, base]): [string, Unit][] => [
    [symbol, base],
    ...Object.entries(PREFIXES).map(([prefix, decade]): [string, Unit] => [
      prefix + symbol,
      { ...base, decade: base.decade + decade },
    ]),
  ]),
  ...PLAIN.flatMap(([names, value]) => names.map((name): [string, Unit] => [name, value])),
]);

const times = (a: Unit, b: Unit, power: number): Unit => ({
  factor: a.factor * b.factor ** power,
  decade: a.decade + b.decade * power,
  powers: a.powers.map((own, i) => own + b.powers[i] * power),
});

const products = (left: Unit[], right: Unit[], power: number): Unit[] =>
  left.flatMap((a) => right.map((b) => times(a, b, power))).slice(0, 32);

/** A run of letters as one symbol or as two written together: mK is a millikelvin, or a metre kelvin. */
function readSymbols(letters: string, power: number): Unit[] {
  const readings: Unit[] = [];
  for (let cut = 0; cut < letters.length; cut++) {
    const head = cut === 0 ? ONE : SYMBOLS.get(letters.slice(0, cut));
    const tail = SYMBOLS.get(letters.slice(cut));
    if (head && tail) readings.push(times(head, tail, power));
  }
  return readings;
}

/**
 * Every reading of a unit as people write it: `W/(m K)`, `W/m/K`, `W/mK`, `W m-1 K-1`, `J/cm2`. All that follows a
 * slash divides. The caller picks the reading with the dimension that it wants.
 * @param text in Unicode form NFKC, which has turned superscripts into digits
 */
export function readUnit(text: string): Unit[] {
  const tokens = text.replaceAll('**', '^').match(/[\p{L}°%]+|\^?[+-]?\d+|\^\([+-]?\d+\)|[^\s*·⋅.-]/gu) ?? [];
  let at = 0;
  const readPower = (): number =>
    /\d/.test(tokens[at] ?? '') ? Number(tokens[at++].replace(/[\^()]/g, '')) : 1;

  function readProduct(): Unit[] {
    let readings = [ONE];
    let sign = 1;
    while (at < tokens.length && tokens[at] !== ')') {
      const token = tokens[at++];
      if (token === '/') {
        sign = -1;
        if (at === tokens.length) return [];
      } else if (token === '(') {
        const inner = readProduct();
        if (tokens[at++] !== ')') return [];
        readings = products(readings, inner, sign * readPower());
      } else readings = products(readings, readSymbols(token, readPower()), sign);
    }
    return readings;
  }

  const readings = readProduct();
  return at === tokens.length ? readings : [];
}
