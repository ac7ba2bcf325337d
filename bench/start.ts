import { bundle, withBrowser } from './browser.ts';
import { markdownTable, median } from './statistics.ts';

const LOADS = 15;

/** Every function that the language's own objects hold, and the page's main ones. */
const BUILT_INS = `() => {
  const holders = [Object, Function, Array, Map, Set, WeakMap, WeakSet, Promise, EventTarget, Node, Element, Document];
  const found = new Map([['Proxy', Proxy], ['setTimeout', setTimeout], ['fetch', fetch]]);
  for (const [name, holder] of [['Reflect', Reflect], ['JSON', JSON], ...holders.flatMap((it) => [[it.name, it], [it.name + '.prototype', it.prototype]])])
    for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(holder)))
      if (typeof value === 'function') found.set(name + '.' + key, value);
  return found;
}`;

/** What the idle hook costs a page with no framework. Each load is in a new process, so nothing is cached. */
export async function run(): Promise<string> {
  const hook = await bundle('../injected/hook.ts');
  const script = `{
    const before = (${BUILT_INS})();
    const source = ${JSON.stringify(hook)};
    const started = performance.now();
    const start = new Function(source);
    const compiled = performance.now();
    start();
    const times = { compile: compiled - started, run: performance.now() - compiled };
    window.outcome = () => ({ ...times, wrapped: [...(${BUILT_INS})()].filter(([key, value]) => before.get(key) !== value).map(([key]) => key) });
  }`;
  const loads = await withBrowser(async (browser, origin) => {
    const outcomes: { compile: number; run: number; wrapped: string[] }[] = [];
    for (let load = 0; load < LOADS; load++) {
      const page = await browser.newPage();
      await page.addInitScript({ content: script });
      await page.route('**/blank', (route) =>
        route.fulfill({ contentType: 'text/html', body: '<p>Nothing here' }),
      );
      await page.goto(`${origin}/blank`);
      outcomes.push(await page.evaluate('outcome()'));
      await page.close();
    }
    return outcomes;
  });
  const ms = (key: 'compile' | 'run'): string => `${median(loads.map((load) => load[key])).toFixed(1)} ms`;
  const wrapped = [...new Set(loads.flatMap((load) => load.wrapped))].join(', ') || 'none';
  return markdownTable(
    ['A page with no framework', 'Parsing the hook', 'Running it (goal: under 1 ms)', 'Built-ins wrapped'],
    [[`${Math.round(hook.length / 1000)} kB, median of ${LOADS} loads`, ms('compile'), ms('run'), wrapped]],
  );
}
