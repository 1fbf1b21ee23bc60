/* AssemblyScript. `npm run kernels` compiles it into src/kernels/simd/binary.ts; arena.ts there declares these exports. */
export { evaluateGates, feedSlots, moments, setSlots } from './gates';
export { collide } from './lattice';
export { blend, dugksFaces, dugksScattered, dugksTransport, prepareGain } from './ordinates';
export { substituteFour } from './substitute';
export { upwind } from './upwind';
