/** How the page and the docs cite the papers that FilmHeat implements. */
export const PAPERS = {
  cahill: 'Cahill 2004, Rev. Sci. Instrum.',
  coronel: 'Coronel, Huancas, Lozada and Tello 2022, Axioms',
  forghani: 'Forghani, Hadjiconstantinou and Péraud 2016, Phys. Rev. B',
  guoWang: 'Guo and Wang 2022, Int. J. Therm. Sci.',
  guoWuZhao: 'Guo, Wu and Zhao 2017, Math. Probl. Eng.',
  guoXu: 'Guo and Xu 2016, Int. J. Heat Mass Transfer',
  ji: 'Ji, Dai and Sun 2019, J. Sci. Comput.',
  lawler:
    'Lawler, Chang and Shirley, “Dynamical matrices and interatomic-force constants from wave-commensurate supercells”',
  li: 'Li, Liang, Lian, Zhang and Xu, “Semi-implicit Lax-Wendroff kinetic scheme for electron–phonon coupling”',
  liu: 'Liu, Li and Lou 2019, Int. J. Heat Mass Transfer',
  liuWu:
    'Liu and Wu, “A fast-converging scheme for the phonon Boltzmann equation with dual relaxation times”',
  liuWuPeriodic:
    'Liu and Wu 2023, “Fast-converging and asymptotic-preserving simulation of frequency domain thermoreflectance”',
  lo: 'Lo 2010, 7th Int. Conf. on Heat Transfer, Fluid Mechanics and Thermodynamics',
  monacelli: 'Monacelli, Bianco, Cherubini, Calandra, Errea and Mauri 2021, J. Phys.: Condens. Matter',
  nabovati: 'Nabovati, Sellan and Amon 2011, J. Comput. Phys.',
  ran: 'Ran, Huang and Wang 2023, Int. J. Heat Mass Transfer',
  romano:
    'Romano, “Efficient calculations of the mode-resolved ab-initio thermal conductivity in nanostructures”',
  smith: 'Smith, Hostetler and Norris 1999, Numer. Heat Transfer A',
  srinivasan: 'Srinivasan, Miller and Marotta 2004, Numer. Heat Transfer B',
  stillingerWeber: 'Stillinger and Weber 1985, Phys. Rev. B',
  tersoff: 'Tersoff 1988, Phys. Rev. B',
  togo: 'Togo, Chaput, Tadano and Tanaka 2023, J. Phys.: Condens. Matter',
  zhangChen: 'Zhang and Chen 2007, ASME paper HT2007-32475',
  zhangChenGuo:
    'Zhang, Chen and Guo, “An implicit kinetic scheme for multiscale heat transfer problem accounting for phonon dispersion and polarization”',
  zhu: 'Zhu, Zhang, Sun and Zhang 2015, J. Computations & Modelling',
} as const;
