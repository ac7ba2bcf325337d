import { expect, test } from 'vitest';
import { findingsAnswer } from '../../src/cli/mcp/findings-answer.ts';
import { explain } from '../../src/explain/explanation.ts';
import { explanationSummary } from '../../src/explain/explanation-summary.ts';
import { replay } from '../../src/model/replay.ts';
import { asText } from '../../src/report/outline.ts';
import { EventLog } from '../support/event-log.ts';

const own = (file: string) => ({
  origin: 'app',
  source: { url: `http://localhost/src/${file}?t=1`, line: 7 },
});

/** Each cart's total changes three times, and its readers of the currency render for nothing. */
function shop({ carts = 1, readers = 1 } = {}) {
  const log = new EventLog();
  for (let index = 0; index < carts; index++) {
    const provider = log.provider(`Cart${index || ''}`, own('cart.tsx'));
    const total = log.consumer('Total', null, own('total.tsx'));
    const prices = Array.from({ length: readers }, (_, at) =>
      log.consumer(`Price${index}_${at}`, null, own('price.tsx')),
    );
    log.subscribe(total, provider, ['total']);
    for (const price of prices) log.subscribe(price, provider, ['currency']);
    for (const amount of ['1', '2', '3']) {
      const cause = { kind: 'provider', provider, change: log.change(provider, { total: amount }) } as const;
      log.commit(
        ['needed', [{ ...cause, read: true }], [total]],
        ['unread', [{ ...cause, read: false }], prices],
      );
    }
  }
  log.provider('Total', own('total-context.tsx'));
  return replay(log.batches());
}

test('a provider has its changes, its readers and its findings', () => {
  expect(explain(shop(), 'Cart')).toMatchObject({
    kind: 'context',
    changedPaths: { total: 3 },
    renders: 6,
    wasted: 3,
    readers: [
      { name: 'Price0_0', paths: ['currency'], renders: 3, wasted: 3 },
      { name: 'Total', paths: ['total'], renders: 3, wasted: 0 },
    ],
    findings: [{ rule: 'broad-context' }],
  });
});

test('a component has what it reads and why it rendered', () => {
  const text = asText(explanationSummary(explain(shop(), 'Price0_0')));
  expect(text).toContain('Price0_0: component at src/price.tsx:7');
  expect(text).toMatch(/Cart +src\/cart.tsx:7 +currency +1 +3 +3/);
  expect(text).toMatch(/Cart: total \(not read here\): 3 renders, 3 wasted/);
});

test('an ambiguous or misspelt name lists candidates that can be asked for', () => {
  const model = shop();
  expect(() => explain(model, 'Total')).toThrow('"Total@total.tsx" and "Total@total-context.tsx"');
  expect(explain(model, 'Total@total-context.tsx').kind).toBe('context');
  expect(() => explain(model, 'cart')).toThrow('The closest: "Cart".');
});

test('a thousand readers fit a screenful', () => {
  const text = asText(explanationSummary(explain(shop({ readers: 1000 }), 'Cart')));
  expect(text).toContain('Read by (first 6 of 1001)');
  expect(text.split('\n').length).toBeLessThan(40);
});

test("an agent's findings come in short pages that miss none", () => {
  const model = shop({ carts: 40, readers: 3 });
  const pages: string[] = [];
  for (let offset = 0; offset >= 0; offset = Number(/with offset (\d+)/.exec(pages.at(-1))?.[1] ?? -1))
    pages.push((findingsAnswer(model, 'Read.', offset).content[0] as { text: string }).text);
  expect(Math.max(...pages.map(({ length }) => length))).toBeLessThan(4000);
  expect(new Set(pages.join().match(/broad-context: Cart\d* \(src\/cart.tsx:7\)/g)).size).toBe(40);
});
