/* Inside this lab, lengths are in Å, energies in eV, masses in amu and frequencies in THz. Cases and results are in SI. */

export const ANGSTROM = 1e-10;
export const ELECTRON_VOLT = 1.602176634e-19;
export const AMU = 1.6605390666e-27;
export const TERAHERTZ = 1e12;

/** The frequency, in THz, of a mode whose dynamical matrix has the eigenvalue 1 eV/(Å² amu). */
export const ROOT_TO_THZ = Math.sqrt(ELECTRON_VOLT / AMU) / ANGSTROM / (2 * Math.PI * TERAHERTZ);

/** e²/4πε₀, eV Å. */
export const COULOMB = 14.3996454784;
