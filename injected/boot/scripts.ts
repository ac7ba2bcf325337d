import { natives } from './natives.ts';

const MOST_SCRIPTS = 5000;

export const scripts = new Set<string>();

/** For a panel that opens later. By then the page's own list of requests may be full, or cleared. */
export function keepScripts(): void {
  new natives.PerformanceObserver((list) => {
    for (const { name } of list.getEntries())
      if (scripts.size < MOST_SCRIPTS && /\.m?js\b/.test(name)) scripts.add(name);
  }).observe({ type: 'resource', buffered: true });
}
