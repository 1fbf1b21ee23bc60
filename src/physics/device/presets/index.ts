import { OPENING } from './opening';

/** The gallery's shelves. */
export const DEVICE_SHELVES = { Pores: [OPENING] };
