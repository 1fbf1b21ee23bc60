export interface NamedFile {
  name: string;
  bytes: Uint8Array;
}

/** Enough of a file's start to tell its kind, in any of the usual encodings. */
export const headOf = ({ bytes }: NamedFile): string =>
  new TextDecoder().decode(bytes.subarray(0, 2000)).replaceAll('\0', '');

export const jsonText = (data: unknown): string => `${JSON.stringify(data, null, 2)}\n`;
