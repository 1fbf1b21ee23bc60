export const SIDES = ['left', 'right', 'bottom', 'top'] as const;
export type Side = (typeof SIDES)[number];

export const OPPOSITE = { left: 'right', right: 'left', bottom: 'top', top: 'bottom' } as const;
