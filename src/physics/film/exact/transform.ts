import {
  add,
  complex,
  divide,
  exp,
  expm1,
  multiply,
  power,
  scale,
  sqrt,
  subtract,
  type Complex,
} from '../../../numerics/complex';
import { SkylineMatrix } from '../../../numerics/skyline';
import type { LayerProfile } from '../../optics/profile';
import type { Carrier, Conductor } from '../continuum/carriers';
import { caputoCoefficient } from '../continuum/lagLaw';
import type { Element, Skeleton } from '../continuum/network';
import type { DirectLayout } from '../direct';
import { LEDGER } from '../model';

/*
 * A linear stack in the Laplace domain, with no grid. In a layer κ·θ″ = A·θ − S, for one or two temperatures. Each mode
 * of that pair is a scalar y″ = m²·y − source, solved by exponentials; the modes give the layer's exact stiffness
 * between its end nodes, and one banded solve joins the layers.
 */

const ZERO = complex(0);
const ONE = complex(1);

/** k·(1 + b·s^β)/(1 + a·s^α) */
function conductivityAt(
  { conductivity, fluxLag, gradientLag }: Carrier,
  s: Complex,
  [alpha, beta]: readonly number[],
): Complex {
  const lagged = (lag: number, order: number) =>
    add(ONE, scale(power(s, order), caputoCoefficient(lag, order)));
  return scale(divide(lagged(gradientLag, beta), lagged(fluxLag, alpha)), conductivity);
}

interface Mode {
  decay: Complex;
  /** Its lattice and electron temperatures; those times κ; and their product, which normalises it. */
  shape: Complex[];
  flux: Complex[];
  norm: Complex;
}

function modesOf({ lattice, electrons, coupling }: Conductor, s: Complex, orders: readonly number[]): Mode[] {
  const kappas = [lattice, electrons].map((carrier) => (carrier ? conductivityAt(carrier, s, orders) : ZERO));
  const [cold, hot] = [lattice, electrons].map((carrier) =>
    add(scale(s, carrier?.capacity ?? 0), complex(coupling)),
  );
  const mode = (square: Complex, shape: Complex[]): Mode => {
    const flux = shape.map((part, c) => multiply(kappas[c], part));
    return {
      decay: sqrt(square),
      shape,
      flux,
      norm: add(multiply(flux[0], shape[0]), multiply(flux[1], shape[1])),
    };
  };
  if (!electrons) return [mode(divide(cold, kappas[0]), [ONE, ZERO])];
  // hot·cold − G², without the cancellation.
  const determinant = multiply(
    s,
    add(
      scale(s, lattice.capacity * electrons.capacity),
      complex(coupling * (lattice.capacity + electrons.capacity)),
    ),
  );
  if (lattice.conductivity === 0)
    return [mode(divide(determinant, multiply(cold, kappas[1])), [divide(complex(coupling), cold), ONE])];
  const [a, b] = [divide(cold, kappas[0]), divide(hot, kappas[1])];
  if (coupling === 0) return [mode(a, [ONE, ZERO]), mode(b, [ZERO, ONE])];
  const product = multiply(kappas[0], kappas[1]);
  const half = scale(add(a, b), 0.5);
  const root = sqrt(subtract(multiply(half, half), divide(determinant, product)));
  const fast = half.re * root.re + half.im * root.im > 0 ? add(half, root) : subtract(half, root);
  return [fast, divide(divide(determinant, product), fast)].map((square) => {
    const rows = [subtract(cold, multiply(kappas[0], square)), subtract(hot, multiply(kappas[1], square))];
    const byLattice = Math.hypot(rows[0].re, rows[0].im) > Math.hypot(rows[1].re, rows[1].im);
    return mode(
      square,
      byLattice ? [divide(complex(coupling), rows[0]), ONE] : [ONE, divide(complex(coupling), rows[1])],
    );
  });
}

/** amplitude·exp(rate·(x − origin)) */
interface Exponential {
  amplitude: Complex;
  rate: Complex;
  origin: number;
}

function lightTerms({
  forward,
  backward,
  decay,
  fringe,
  wavenumber,
  thickness,
}: LayerProfile): Exponential[] {
  return [
    { amplitude: complex(forward), rate: complex(-decay), origin: 0 },
    { amplitude: complex(backward), rate: complex(decay), origin: thickness },
    ...[1, -1].map((sign) => ({
      amplitude: complex(fringe.re / 2, (sign * fringe.im) / 2),
      rate: complex(0, sign * wavenumber),
      origin: 0,
    })),
  ].filter(({ amplitude }) => amplitude.re !== 0 || amplitude.im !== 0);
}

/** A sum of exponentials and its slope. */
function evaluate(terms: readonly Exponential[], x: number): [Complex, Complex] {
  let value = ZERO;
  let slope = ZERO;
  for (const { amplitude, rate, origin } of terms) {
    if (rate.re * (x - origin) < -40) continue;
    const part = multiply(amplitude, exp(scale(rate, x - origin)));
    value = add(value, part);
    slope = add(slope, multiply(part, rate));
  }
  return [value, slope];
}

function integral(terms: readonly Exponential[], thickness: number): Complex {
  return terms.reduce((total, { amplitude, rate, origin }) => {
    const inward = origin === 0 ? rate : scale(rate, -1);
    return add(
      total,
      multiply(
        amplitude,
        rate.re === 0 && rate.im === 0 ? complex(thickness) : divide(expm1(scale(inward, thickness)), inward),
      ),
    );
  }, ZERO);
}

/** The transforms of what drives the stack: one beam's incident power, or each face term's value. */
export interface Forcing {
  light?: { profiles: readonly LayerProfile[]; power: Complex };
  faces?: readonly Complex[];
}

const nodesOf = ({ lattice, electrons }: Element, end: number) => [
  lattice.nodes[end],
  electrons?.nodes[end] ?? -1,
];

/** Writes the transform of a snapshot at s: the real parts into `re`, the imaginary into `im`. */
export function transformStack(
  stack: Skeleton,
  direct: DirectLayout,
  orders: readonly number[],
  s: Complex,
  { light, faces }: Forcing,
  re: Float64Array,
  im: Float64Array,
): void {
  const { elements, conducting, interfaceLinks } = stack;
  // A complex system as a real one, whose symmetric part is positive definite, so that it needs no pivoting.
  const matrix = new SkylineMatrix(
    Array.from({ length: 2 * conducting }, (_, i) => Math.min(2 * conducting - 1, i + 11)),
  );
  const unknowns = new Float64Array(2 * conducting);
  const conducts = (node: number) => node >= 0 && node < conducting;
  const couple = (row: number, column: number, { re: a, im: b }: Complex) => {
    if (conducts(row) && conducts(column))
      [a, -b, b, a].forEach((value, n) => matrix.add(2 * row + (n >> 1), 2 * column + (n & 1), value));
  };
  const feed = (row: number, value: Complex) =>
    conducts(row) && unknowns.set([unknowns[2 * row] + value.re, unknowns[2 * row + 1] + value.im], 2 * row);

  const layers = elements.map((element) =>
    modesOf(element.conductor, s, orders).map((mode) => {
      const { decay, shape, flux, norm } = mode;
      const thickness = element.to;
      const across = exp(scale(decay, -thickness));
      const gap = scale(expm1(scale(decay, -2 * thickness)), -1);
      const own = divide(multiply(decay, add(ONE, multiply(across, across))), gap);
      const other = divide(multiply(decay, scale(across, -2)), gap);
      const strength = light ? divide(multiply(light.power, shape[element.electrons ? 1 : 0]), norm) : ZERO;
      const particular = (light ? lightTerms(light.profiles[element.layer]) : []).map((term) => ({
        ...term,
        amplitude: divide(
          multiply(strength, term.amplitude),
          subtract(multiply(decay, decay), multiply(term.rate, term.rate)),
        ),
      }));
      const ends = [0, thickness].map((x) => evaluate(particular, x));
      for (const end of [0, 1]) {
        const load = add(
          add(multiply(own, ends[end][0]), multiply(other, ends[1 - end][0])),
          scale(ends[end][1], 1 - 2 * end),
        );
        nodesOf(element, end).forEach((row, c) => {
          feed(row, multiply(flux[c], load));
          for (const far of [0, 1])
            nodesOf(element, far).forEach((column, d) =>
              couple(
                row,
                column,
                multiply(divide(multiply(flux[c], flux[d]), norm), far === end ? own : other),
              ),
            );
        });
      }
      return { ...mode, across, gap, particular, ends };
    }),
  );
  for (const [a, b, conductance] of interfaceLinks)
    for (const row of [a, b])
      for (const column of [a, b]) couple(row, column, complex(row === column ? conductance : -conductance));
  stack.faces.forEach(({ kind, node, carrier, length }, f) => {
    const value = faces?.[f] ?? ZERO;
    const conductance =
      kind === 'jump'
        ? scale(conductivityAt(carrier, s, orders), 1 / length)
        : complex(kind === 'held' ? 1e60 : 0);
    couple(node, node, conductance);
    feed(node, kind === 'flux' ? value : multiply(conductance, value));
  });
  matrix.factor();
  matrix.solve(unknowns);

  const put = (at: number, value: Complex) => {
    re[at] += value.re;
    im[at] += value.im;
  };
  const solved = layers.map((modes, layer) => {
    const element = elements[layer];
    const thickness = element.to;
    return modes.map(({ decay, shape, flux, norm, across, gap, particular, ends }) => {
      const [front, back] = [0, 1].map((end) => {
        const projected = nodesOf(element, end).reduce(
          (total, node, c) =>
            conducts(node)
              ? add(total, multiply(flux[c], complex(unknowns[2 * node], unknowns[2 * node + 1])))
              : total,
          ZERO,
        );
        return subtract(divide(projected, norm), ends[end][0]);
      });
      const terms = [
        ...particular,
        {
          amplitude: divide(subtract(front, multiply(across, back)), gap),
          rate: scale(decay, -1),
          origin: 0,
        },
        { amplitude: divide(subtract(back, multiply(across, front)), gap), rate: decay, origin: thickness },
      ];
      const total = scale(add(flux[0], flux[1]), -1);
      const whole = integral(terms, thickness);
      put(LEDGER.lattice, scale(multiply(shape[0], whole), element.conductor.lattice.capacity));
      put(LEDGER.electrons, scale(multiply(shape[1], whole), element.conductor.electrons?.capacity ?? 0));
      for (const side of [0, 1]) {
        if (layer === side * (elements.length - 1))
          put(
            LEDGER.front + side,
            scale(divide(multiply(total, evaluate(terms, side * thickness)[1]), s), 1 - 2 * side),
          );
      }
      return { shape, total, terms };
    });
  });
  const [latticeAt, electronsAt, fluxAt] = (['temperature', 'electronTemperature', 'heatFlux'] as const).map(
    (name) => direct.at(name),
  );
  direct.points.forEach(({ layer, offset }, p) => {
    for (const { shape, total, terms } of solved[layer]) {
      const [value, slope] = evaluate(terms, offset);
      put(latticeAt + p, multiply(shape[0], value));
      if (elements[layer].electrons) put(electronsAt + p, multiply(shape[1], value));
      put(fluxAt + p, multiply(total, slope));
    }
  });
}
