export const LIMITS = {
  layers: 2000,
  /** Each pulse of a train counts. */
  pulses: 1000,
  models: 16,
  shapes: 200,
  experiments: 24,
  /** Of one experiment. An imported table with more is averaged down to this. */
  dataPoints: 2000,
  fittedInputs: 12,
  /** Of one rough interface. */
  teeth: 100,
  /** Of a membrane's own list. */
  modes: 400_000,
  /** Layers × the pulses that differ in wavelength, angle or polarization. */
  opticalProfiles: 50000,
  linkBytes: 2e6,
  /** Longer links work in browsers, but mail and chat programs cut them. */
  comfortableLinkLength: 2000,
  formulaLength: 2000,
  formulaDepth: 64,
  fileBytes: 50e6,
  jobBytes: 1e9,
  /** The page asks before it starts a job that is estimated to take longer. */
  unaskedSeconds: 8,
  /** A job that is estimated to take longer is refused. */
  jobSeconds: 86400,
} as const;
