import { PAPERS } from '../papers';

export interface Source {
  text: string;
  /** The value is an estimate or is unchecked, and is shown as such. */
  approximate?: boolean;
}

const cited = (text: string): Source => ({ text });
const rough = (text: string): Source => ({ text, approximate: true });

/** "As quoted" means that the compilation was read and the original was not. */
export const SOURCES = {
  crc: cited('CRC Handbook, as quoted in CalebBell/chemicals: density × molar heat capacity / molar mass'),
  elements: cited('Element table of lmmentel/mendeleev'),
  ioffe: cited('Ioffe Institute, NSM archive'),
  graphite: cited('Thermoreflectance fits to pyrolytic graphite at 296 K, lwh9346/Vibe_FDTR_benchmarks'),
  fdtrFiles: cited('Material files of yfwsunny/Vibe_FDTR'),
  ntmpy: cited('Example notebooks of udcm-su/NTMpy'),
  martin: cited('Martin 1973, Phys. Rev. B 8, 5357, converted to per volume'),
  tong: cited('Tong et al. 2019, Phys. Rev. B 100, 144306, as quoted'),
  hostetler: cited('Hostetler et al. 1999, as quoted'),
  elsayedAli: cited('Elsayed-Ali et al. 1987, as quoted'),
  kang: cited('Kang and Choi 2020, as quoted'),
  lin: cited('Lin, Zhigilei and Celli 2008, Phys. Rev. B 77, 075133, as quoted'),
  daraszewicz: cited('Daraszewicz et al. 2014, Appl. Phys. Lett. 105, 023112, as quoted'),
  ji: cited(`${PAPERS.ji}, table 3`),
  li: cited(PAPERS.li),
  liu: cited(PAPERS.liu),
  nabovati: cited(PAPERS.nabovati),
  zhangChen: cited(PAPERS.zhangChen),
  handbook: cited('CRC Handbook, as quoted in CalebBell/chemicals'),
  latentHeat: cited('Derived: latent heat per mass × density of the liquid, both from the CRC Handbook'),
  latentHeatOfSolid: rough(
    'Derived: latent heat per mass × density of the solid, both from the CRC Handbook',
  ),
  polycrystal: cited(
    'Derived from Young’s modulus, Poisson’s ratio and the expansion in materialsproject/pymatgen-core',
  ),
  crystal: rough(
    'Derived from elastic constants along one axis, as quoted in handbooks, and the linear expansion',
  ),
  likeGraphite: rough('Taken to be that of graphite'),
  unchecked: rough('A commonly quoted value, not checked against a source'),
  grayPhonons: rough('Derived: v = (longitudinal + 2 × transverse sound speed)/3, Λ = 3k/(C v)'),
  phononLifetime: rough('Derived: mean free path over phonon speed'),
  lagEstimate: rough('Estimated from the two-temperature model: τT = Cl/G, τq = Ce Cl/(G (Ce + Cl))'),
  latticeShare: cited('Derived: the total heat capacity less γ × 300 K'),
  electronShare: cited('Derived: the total conductivity less that of the lattice'),
  ratioLaw: cited(PAPERS.smith),
  neglected: rough(
    'No value is given, so conduction by the lattice is left out, as in the classic two-step model',
  ),
  constantLaw: cited('The default'),
  user: cited('Set in this case'),
} as const;
