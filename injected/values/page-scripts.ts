import { boot } from '../booted.ts';

const SCRIPT_NAME = /\.[cm]?[jt]sx?(?:$|\?)/;

const urls = new Set<string>();
let observer: PerformanceObserver | undefined;

function note(entries: PerformanceEntry[]): void {
  for (const { initiatorType, name } of entries as PerformanceResourceTiming[])
    if (initiatorType === 'script' || SCRIPT_NAME.test(name)) urls.add(name);
}

/**
 * The page's own list of requests holds only 250, and the page may clear it. An observer hears of every
 * request all the same, and changes nothing that the page can see.
 */
export function watchScripts(): PerformanceObserver {
  if (observer) return observer;
  observer = new boot.natives.PerformanceObserver((list) => note(list.getEntries()));
  observer.observe({ type: 'resource', buffered: true });
  return observer;
}

/** Every script that the page is known to have loaded, for finding a function's text in. */
export function scriptsOfPage(): Set<string> {
  for (const { src } of document.scripts) if (src) urls.add(src);
  for (const url of boot.scripts) urls.add(url);
  note(watchScripts().takeRecords());
  return urls;
}
