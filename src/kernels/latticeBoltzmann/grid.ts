/**
 * The hyperbolic lattice Boltzmann scheme of Liu, Li and Lou (2019, Int. J. Heat Mass Transfer) on a row of cells between
 * insulated faces. Each carrier has two populations f±, with T = f₊ + f₋. With α = k·Δt/(C·Δx²), Γ = τ/Δt,
 * b = 1/(2α + 1 + Γ), a = Γ·b, Θ = f₊ − T/2, and ⁰ for the last step:
 *   Ψ± = a·Ψ±⁰ ∓ 2(a + b)·Θ ± 2a·Θ⁰ + (S − a·S⁰)/(2C),   and then f± + Ψ± moves on by one cell.
 * S is the energy per volume that light and coupling bring in a step. Carrier 0 is the one that light heats.
 */
export interface LatticeGrid {
  cells: number;
  carriers: LatticeCarrier[];
  /** G·Δt, J/(m³ K) */
  coupling: number;
  start: number;
  /** Replaces C and k·Δt/Δx² of each carrier, then G·Δt, by their values at the two rises. The GPU has no such hook. */
  vary?: (rise: number, otherRise: number, coefficients: Float64Array) => void;
}

export interface LatticeCarrier {
  /** C = capacity + sommerfeld × T */
  capacity: number;
  sommerfeld: number;
  /** k·Δt/Δx², times T/T′ under the ratio law. */
  conduction: number;
  ratioLaw: boolean;
  /** τ/Δt */
  lag: number;
}

/** The state is [(carrier × count + row) × cells + cell]. */
export const ROWS = {
  forward: 0,
  backward: 1,
  forwardChange: 2,
  backwardChange: 3,
  excess: 4,
  source: 5,
  count: 6,
} as const;
