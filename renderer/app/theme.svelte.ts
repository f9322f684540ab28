const KEY = 'theme';
const systemIsDark = matchMedia('(prefers-color-scheme: dark)');

/** Code that paints on a canvas reads `theme.dark`, to be run again when the tokens change. */
export const theme = $state({ dark: false });

function apply(): void {
  const chosen = localStorage.getItem(KEY);
  theme.dark = chosen ? chosen === 'dark' : systemIsDark.matches;
  document.documentElement.dataset.theme = theme.dark ? 'dark' : 'light';
}

export function setTheme(chosen: 'light' | 'dark' | 'system'): void {
  if (chosen === 'system') localStorage.removeItem(KEY);
  else localStorage.setItem(KEY, chosen);
  apply();
}

/** Changing back to the system's theme follows the system again. */
export function toggleTheme(): void {
  setTheme(theme.dark !== systemIsDark.matches ? 'system' : theme.dark ? 'light' : 'dark');
}

/** The present value of a token of tokens.css, as in `token('accent')`. It is reactive. */
export function token(name: string): string {
  void theme.dark;
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

systemIsDark.addEventListener('change', apply);
apply();
