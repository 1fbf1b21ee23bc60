/* AssemblyScript. `npm run kernels` compiles it into src/kernels/simd/binary.ts; arena.ts there declares these exports. */
export { evaluateGates, feedSlots, moments, setSlots } from './gates';
export { collide } from './lattice';
export { dugksFaces, dugksScattered, dugksTransport, prepareGain, upwind } from './ordinates';
export { substituteFour } from './substitute';
