import { create } from 'zustand';
import type { Side } from '../../../physics/device/sides';
import { useCase } from '../../state/caseStore';

export type Selected = { shape: number } | { probe: number } | { side: Side } | { cut: true };

/** What is picked in the drawing. The form shows the same thing. */
export const useSelection = create<{ selected?: Selected }>(() => ({}));

export const select = (selected: Selected | undefined): void => useSelection.setState({ selected });

export const isSame = (a: Selected | undefined, b: Selected): boolean =>
  JSON.stringify(a) === JSON.stringify(b);

useCase.subscribe(({ opened }, before) => opened === before.opened || select(undefined));
