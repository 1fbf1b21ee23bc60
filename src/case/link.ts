import { deflateSync, Inflate, strFromU8, strToU8 } from 'fflate';
import { InputError } from './inputError';
import { LIMITS } from './limits';

/*
 * A link's fragment is `v1.` and then, in base64url: four check bytes (FNV-1a) and the case's JSON, deflated
 * against the dictionary below. The 1 numbers this packing; the case inside has a version of its own.
 */
const PACKING = 1;

/** Part of packing 1. Changing one character breaks every link. */
const DICTIONARY = strToU8(
  '"materials":{"note":"source":"label":"method":"cells":"steps":"refractiveIndex":{"n":"k":"train":{"count":"period":' +
    '"groupVelocity":"meanFreePath":"electronHeatCapacity":"sommerfeld":"electronConductivity":"electronConductivityLaw":' +
    '"ratio","latticeConductivity":"coupling":"electronFluxLag":"latticeFluxLag":"electronResistance":0,"transparent":false' +
    '{"kind":"transfer-matrix"},{"kind":"temperature","value":{"kind":"flux"{"kind":"jump","length":{"kind":"boltzmann"},' +
    '{"kind":"hyperbolic-two-temperature"},{"kind":"two-temperature"},"properties":{"heatCapacity":"conductivity":' +
    '"fluxLag":"gradientLag":{"version":1,"title":"lab":"film","layers":[{"material":"Au","thickness":5e-8},' +
    '"interfaces":[{"resistance":0}],"pulses":[{"fluence":"fwhm":1e-13,"peakTime":2e-13,"shape":"gaussian",' +
    '"wavelength":8e-7,"angle":0,"polarization":"s"}],"absorption":{"kind":"beer-lambert","reflectivity":0.93,' +
    '"depth":1.53e-8,"ballisticRange":0,"absorbAll":false},"front":{"kind":"adiabatic"},"back":{"kind":"adiabatic"},' +
    '"initialTemperature":300,"duration":"models":[{"kind":"fourier"},{"kind":"cattaneo"},{"kind":"dpl"}],' +
    '"tolerance":0.001,"view":{"probes":[0,"timeScale":"log","depthScale":"linear"}}',
);

function checksum(bytes: Uint8Array): number {
  return bytes.reduce((hash, byte) => Math.imul(hash ^ byte, 0x01000193), 0x811c9dc5) >>> 0;
}

const tooLarge = () =>
  new InputError('link', `holds more than the limit of ${LIMITS.linkBytes / 1e6} MB; use a case file`);
const damaged = () =>
  new InputError('link', 'is cut short or damaged. Ask for it again, and check that all of it was copied');

/** The part of a link that follows the `#`. */
export function packLink(data: unknown): string {
  const json = strToU8(JSON.stringify(data));
  if (json.length > LIMITS.linkBytes) throw tooLarge();
  const deflated = deflateSync(json, { level: 9, dictionary: DICTIONARY });
  const bytes = new Uint8Array(4 + deflated.length);
  new DataView(bytes.buffer).setUint32(0, checksum(deflated));
  bytes.set(deflated, 4);
  const base64 = btoa(strFromU8(bytes, true));
  return `v${PACKING}.${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

/** Inflates a kilobyte at a time, so that the size limit holds before the memory is taken. */
function inflateWithinLimit(deflated: Uint8Array): string {
  const decoder = new TextDecoder();
  let json = '';
  let size = 0;
  const inflater = new Inflate({ dictionary: DICTIONARY }, (chunk, last) => {
    size += chunk.length;
    if (size > LIMITS.linkBytes) throw tooLarge();
    json += decoder.decode(chunk, { stream: !last });
  });
  for (let at = 0; at < deflated.length; at += 1024) {
    inflater.push(deflated.subarray(at, at + 1024), at + 1024 >= deflated.length);
  }
  return json;
}

/** The unvalidated data in a link, or in its fragment alone. */
export function unpackLink(link: string): unknown {
  // Mail programs wrap long lines and pull in the punctuation that follows.
  const fragment = link.slice(link.indexOf('#') + 1).replace(/\s|%20|%0[AD]/gi, '');
  if (fragment.length > 1.5 * LIMITS.linkBytes) throw tooLarge();
  const match = /^v(\d+)\.([\w-]*)[.,;:!)\]>"']*$/.exec(fragment);
  if (!match) throw damaged();
  if (Number(match[1]) > PACKING)
    throw new InputError('link', 'was made by a newer FilmHeat; update this one to open it');
  try {
    const bytes = strToU8(atob(match[2].replaceAll('-', '+').replaceAll('_', '/')), true);
    const deflated = bytes.subarray(4);
    if (new DataView(bytes.buffer).getUint32(0) !== checksum(deflated)) throw damaged();
    return JSON.parse(inflateWithinLimit(deflated));
  } catch (error) {
    throw error instanceof InputError ? error : damaged();
  }
}

export const linkTo = (data: unknown, base: string): string => `${base.split('#')[0]}#${packLink(data)}`;
