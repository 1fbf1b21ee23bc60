import { InputError } from '../case/inputError';
import { unpackLink } from '../case/link';
import { parseJson } from './json';
import { decodeText } from './text';

export const looksLikeLink = (text: string): boolean =>
  /^(https?:|file:|[^{\s]*#v\d|#|v\d+\.[\w-]{12})/.test(text);

/** The unvalidated case in a file, which holds JSON or a link. */
export function readCaseFile(bytes: Uint8Array, name: string): unknown {
  const text = decodeText(bytes, name);
  if (text.trim() === '') throw new InputError(name, 'is empty');
  return looksLikeLink(text.trim()) ? unpackLink(text.trim()) : parseJson(text, name);
}
