import { create } from 'zustand';

export type Theme = 'light' | 'dark';

const KEY = 'filmheat.theme';
const systemIsDark = matchMedia('(prefers-color-scheme: dark)');

function preferred(): Theme {
  try {
    const saved = localStorage.getItem(KEY);
    if (saved === 'light' || saved === 'dark') return saved;
  } catch {
    // Storage is blocked, so the system decides.
  }
  return systemIsDark.matches ? 'dark' : 'light';
}

export const useTheme = create<{ theme: Theme }>(() => ({ theme: preferred() }));

function apply(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  useTheme.setState({ theme });
}

apply(preferred());
systemIsDark.addEventListener('change', () => apply(preferred()));

export function toggleTheme(): void {
  const theme = useTheme.getState().theme === 'dark' ? 'light' : 'dark';
  apply(theme);
  try {
    localStorage.setItem(KEY, theme);
  } catch {
    // The choice then lasts for this visit only.
  }
}
