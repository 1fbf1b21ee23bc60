import { create } from 'zustand';

export interface Notice {
  text: string;
  tone: 'info' | 'error';
  action?: { label: string; run(): void };
}

export const useNotices = create<{ notices: Notice[] }>(() => ({ notices: [] }));

export const dismiss = (notice: Notice): void =>
  useNotices.setState(({ notices }) => ({ notices: notices.filter((other) => other !== notice) }));

/** Errors, and notices with something to do, stay until they are dismissed. */
export function notify(text: string, tone: Notice['tone'] = 'info', action?: Notice['action']): void {
  const notice = { text, tone, action };
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter((other) => other.text !== text).slice(-2), notice],
  }));
  if (tone === 'info' && !action) setTimeout(() => dismiss(notice), 4000);
}
