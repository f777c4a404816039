import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';

const KEY = 'callsight.theme';
const system = matchMedia('(prefers-color-scheme: dark)');

/** Storage throws where the browser blocks site data. The choice then lasts as long as the page. */
function stored<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

/** Switches between the system's theme and the other one. */
export function ThemeButton(): VNode {
  const [theme, setTheme] = useState(() => stored((storage) => storage.getItem(KEY)) ?? '');
  useLayoutEffect(() => {
    document.documentElement.style.colorScheme = theme;
    stored((storage) => storage.setItem(KEY, theme));
  }, [theme]);
  const toggle = (): void => {
    const dark = theme ? theme === 'dark' : system.matches;
    setTheme(dark !== system.matches ? '' : dark ? 'light' : 'dark');
  };
  return (
    <button type="button" class="icon" onClick={toggle} aria-label="Switch between light and dark">
      <svg viewBox="0 0 16 16" aria-hidden="true">
        <circle cx="8" cy="8" r="6" fill="none" stroke="currentColor" stroke-width="1.5" />
        <path d="M8 2a6 6 0 0 1 0 12z" fill="currentColor" />
      </svg>
    </button>
  );
}
