import { InputError } from '../case/inputError';
import { LIMITS } from '../case/limits';

export function requireFileSize(bytes: number, name: string): void {
  if (bytes > LIMITS.fileBytes)
    throw new InputError(name, `is over the limit of ${LIMITS.fileBytes / 1e6} MB`);
}

/** By its byte-order mark, or else by the zero bytes that UTF-16 puts beside plain letters. */
function utf16Order(bytes: Uint8Array): string | undefined {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? 'utf-16be' : undefined;
}

/** The text of a file in UTF-8, UTF-16 or, failing those, the Western Windows code page. Lines end in \n. */
export function decodeText(bytes: Uint8Array, name: string): string {
  requireFileSize(bytes.length, name);
  let text: string;
  try {
    text = new TextDecoder(utf16Order(bytes) ?? 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    const lenient = new TextDecoder(utf16Order(bytes) ?? 'utf-8').decode(bytes);
    // Some letters are good UTF-8, so this is a damaged file and not a code page, which would garble them.
    if (utf16Order(bytes) || /[\u00a0-\u2fff]/.test(lenient)) {
      const line = lenient.slice(0, lenient.indexOf('\ufffd')).split('\n').length;
      throw new InputError(
        name,
        `line ${line}: a character is not in the file's encoding; save the file again as UTF-8`,
      );
    }
    text = new TextDecoder('windows-1252').decode(bytes);
  }
  if (text.includes('\0'))
    throw new InputError(name, 'is not a text file in UTF-8, UTF-16 or a Windows code page');
  return text.replace(/\r+\n?/g, '\n');
}
