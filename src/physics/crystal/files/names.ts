/** The files of phonopy that a crystal can be written as. */
export const EXPORT_NAMES = [
  'band.yaml',
  'phonopy_params.yaml',
  'FORCE_CONSTANTS',
  'POSCAR',
  'SPOSCAR',
] as const;

export type ExportName = (typeof EXPORT_NAMES)[number];
