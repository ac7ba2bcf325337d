import { expect, test } from 'vitest';

await import('../../support/page-globals.ts');
const { lateWritesOf } = await import('../../../injected/angular/naming/late-writes.ts');

test.each([
  ['setTimeout(() => { this.count++; });', { count: 'setTimeout' }],
  ['this.user = await load();', { user: 'await' }],
  ['this.hint = "We await you"; this.count++;', {}],
  ['/* No setTimeout( here */ this.count++;', {}],
  ['setTimeout(() => log(`this.count = ${this.total++}`));', { total: 'setTimeout' }],
  ['setTimeout(() => { this.count++; /* this.view.markForCheck() */ });', { count: 'setTimeout' }],
  ['setTimeout(() => { this.count++; this.view.markForCheck(); });', {}],
  ['setTimeout(() => { text.split(/[)}]/); this.count++; }); this.total++;', { count: 'setTimeout' }],
])('`%s` writes late: %j', (body, writes) => {
  // oxlint-disable-next-line typescript/no-implied-eval -- a compiler would drop the comments
  const Clock = new Function(`return class { async start() { ${body} } }`)();
  expect(Object.fromEntries(lateWritesOf(new Clock(), Clock))).toEqual(writes);
});
