import { createContext } from 'react';

/** In the measure lab: the stack is a sample, which has conductances, and no formulas or spot. */
export const AsSample = createContext<{ anisotropic: boolean } | undefined>(undefined);
