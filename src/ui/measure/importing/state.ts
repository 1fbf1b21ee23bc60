import { create } from 'zustand';

/** What the import dialog opens with. */
export interface ImportRequest {
  bytes?: Uint8Array;
  name?: string;
  /** The experiment that the data are meant for. */
  number?: number;
}

export const useImport = create<{ request?: ImportRequest }>(() => ({}));

export const startImport = (request: ImportRequest | undefined): void => useImport.setState({ request });

export const pasted = (text: string): ImportRequest => ({
  bytes: new TextEncoder().encode(text),
  name: 'pasted data',
});

/** Several lines that are pasted outside any field are taken for data. */
export function onPaste({ target, clipboardData }: ClipboardEvent): void {
  const text = clipboardData?.getData('text') ?? '';
  const inField = target instanceof Element && target.matches('input, textarea');
  if (!inField && /\d.*\n.*\d/.test(text)) startImport({ ...useImport.getState().request, ...pasted(text) });
}
