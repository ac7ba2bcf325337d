import type { Page } from 'playwright';

/** DevTools follows the system's colour scheme, and tells its extensions. */
export function setDevToolsTheme(devtools: Page, colorScheme: 'light' | 'dark') {
  return devtools.emulateMedia({ colorScheme });
}
