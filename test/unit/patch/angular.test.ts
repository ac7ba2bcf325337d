import { describe, expect, test } from 'vitest';
import { at, rewritten } from './rewritten.ts';

const component = { name: 'Card', source: at('src/card.ts') };
const card = (template: string, members: string) =>
  `import { Component } from '@angular/core';\n@Component({ selector: 'app-card', template: \`${template}\` })\nexport class Card {\n  ${members}\n}\n`;
async function one(template: string, members: string, rewrite: object, others = {}) {
  const { files, reason } = await rewritten(
    { 'src/card.ts': card(template, members), ...others },
    { component, ...rewrite },
  );
  return Object.values(files).join('\n') || `No patch: ${reason}`;
}

describe('OnPush', () => {
  const onPush = (path: string, isOfService = false) => ({
    kind: 'on-push',
    fields: [{ reader: component, path, isOfService }],
  });
  test.each([
    [
      '{{ n }} @for (n of all; track n) { {{ n }} }',
      'n = 0;',
      '{{ n() }} @for (n of all; track n) { {{ n }} }',
    ],
    ['<p *ngIf="n" title="a &amp; {{ n }}"></p>', 'n = 0;', '<p *ngIf="n()" title="a &amp; {{ n() }}"></p>'],
    [
      '<a (click)="n = !n; go()" [(x)]="n"></a>',
      'n = false;',
      '<a (click)="n.set(!n()); go()" [(x)]="n"></a>',
    ],
    ['@if (n) { {{ n.name }} }', 'n?: User;', '@if (n()) { {{ n()!.name }} }'],
    ['', 'n: User | null = null;', 'n = signal<User | null>(null);'],
    [
      '',
      'n = 0;\n  go() { this.n++; this.n += this.n || 1; }',
      'this.n.update((n) => n + 1); this.n.set(this.n() + (this.n() || 1));',
    ],
    [
      '',
      'n: number[] = [];\n  go() { this.n.push(this.n.length); }',
      'this.n.update((n) => [...n, this.n().length]);',
    ],
    ['', 'n = { a: 1 };\n  go() { this.n.a = 2; }', 'No patch: src/card.ts:5 changes n'],
    ['<input [(ngModel)]="n.a" />', 'n = { a: 1 };', 'No patch: The template'],
    ['', '@Input() n = 0;', 'No patch: n is not a plain field'],
    [
      '',
      'n = 0;\n  log = effect(() => save(this.n));',
      'No patch: src/card.ts:5 uses n in a binding or an effect',
    ],
  ])('%s %s', async (template, members, expected) =>
    expect(await one(template, members, onPush('n'))).toContain(expected),
  );

  test.each([
    {
      'src/card.spec.ts':
        "import { Card } from './card';\nexpect(TestBed.createComponent(Card).componentInstance.n).toBe(0);",
    },
    { 'src/page.html': '<app-card #card />{{ card.n }}' },
    { 'src/big.ts': 'class Big extends Card {}' },
  ])('a field stays as it is where another file may use it: %o', async (others) =>
    expect(await one('{{ n }}', 'n = 0;', onPush('n'), others)).toContain('No patch'),
  );

  test('a service’s field becomes a signal for all who inject it', async () => {
    const { files } = await rewritten(
      {
        'src/card.ts': `import { Prefs } from './prefs';\n${card('{{ prefs.size }}', 'prefs = inject(Prefs);')}`,
        'src/prefs.ts': 'export class Prefs {\n  size = 1;\n}',
        'src/menu.ts':
          'export class Menu {\n  constructor(private p: Prefs) {}\n  grow() { this.p.size = 2; }\n}',
      },
      { component, ...onPush('Prefs.size', true) },
    );
    expect(files['src/card.ts']).toContain(
      '{{ prefs.size() }}`, changeDetection: ChangeDetectionStrategy.OnPush }',
    );
    expect(files['src/prefs.ts']).toContain('size = signal(1);');
    expect(files['src/menu.ts']).toContain('this.p.size.set(2);');
  });
});

test.each([
  [
    'all = signal([]);\n  sorted(): number[] { return [...this.all()].sort(); }',
    'readonly sorted = computed((): number[] => { return [...this.all()].sort(); });',
  ],
  [
    'all = [1];\n  sorted() { return this.all.slice(); }\n  clear() { this.all = []; }',
    'all = signal([1]);\n  readonly sorted = computed(() => { return this.all().slice(); });',
  ],
  ['all = [1];\n  sorted() { return this.all.sort(); }', 'No patch: sorted changes all'],
  ['sorted() { return Date.now(); }', 'No patch: src/card.ts:4 reads Date.now'],
  ['@Input() all = [];\n  sorted() { return this.all; }', 'No patch: sorted could not follow all'],
])('a computed: %s', async (members, expected) =>
  expect(await one('{{ sorted() }}', members, { kind: 'computed', calls: ['sorted()'] })).toContain(expected),
);

test.each([
  ['@for (row of rows; track row) {}', 'id', 'track row.id)'],
  ['@for (row of rows; track row) {}', undefined, 'track $index)'],
  [
    '<p *ngFor="let row of rows | async; let i = index"></p>',
    'id',
    'rows | async; trackBy: trackById; let i = index"',
  ],
  ['@for (row of rows; track row) {}', 'id) {}<script>', 'No patch'],
])('track: %s by %s', async (template, field, expected) =>
  expect(await one(template, 'rows = [];', { kind: 'track', field })).toContain(expected),
);

test.each([
  [
    'ngOnInit() { setInterval(() => save(), 9); }',
    'this.zone.runOutsideAngular(() => setInterval(() => save(), 9));',
  ],
  [
    'ngOnInit() { setInterval(() => { if (due()) this.n = 1; }, 9); }\n  n = 0;',
    'if (due()) this.zone.run(() => (this.n = 1));',
  ],
  [
    'ngOnInit() { setInterval(() => { this.n = read(); }, 9); }\n  n = 0;',
    'No patch: src/card.ts:4 may change what is shown',
  ],
])('outside Angular: %s', async (members, expected) =>
  expect(await one('{{ n }}', members, { kind: 'run-outside', source: at('src/card.ts', 4) })).toContain(
    expected,
  ),
);

test.each([
  ['constructor() { news.subscribe(show); }', 'news.pipe(takeUntilDestroyed()).subscribe(show)'],
  [
    'ngOnInit() { news.pipe(map(it)).subscribe(show); }',
    'pipe(map(it), takeUntilDestroyed(this.destroyRef)).subscribe',
  ],
])('until destroyed: %s', async (members, expected) =>
  expect(await one('', members, { kind: 'until-destroyed', source: at('src/card.ts', 4) })).toContain(
    expected,
  ),
);

test.each([
  [
    'bootstrapApplication(App);',
    'App, { providers: [provideZoneChangeDetection({ eventCoalescing: true })] });',
  ],
  [
    'bootstrapApplication(App, { providers: [provideZoneChangeDetection()] });',
    '[provideZoneChangeDetection({ eventCoalescing: true })]',
  ],
  ['platformBrowser().bootstrapModule(AppModule);', 'AppModule, { ngZoneEventCoalescing: true })'],
])('coalescing: %s', async (code, expected) =>
  expect(
    (await rewritten({ 'src/main.ts': code }, { kind: 'coalesce-events' })).files['src/main.ts'],
  ).toContain(expected),
);
