import { writeAndTick } from '../../apps/react/scenarios.ts';
import { expect, test } from '../../support/fixtures.ts';
import { marksIn } from '../../support/marked-lines.ts';
import { reactTitle } from '../../support/matrix.ts';
import { countsOf } from './react-pages.ts';

const markOf = marksIn('test/apps/react/apps/demos/wrong-values.jsx');

interface Fault {
  rule: string;
  message: RegExp;
  /** The comment on, or the text of, the line that the finding points to. */
  line?: RegExp;
  /** What the app shows at the end, and what it has counted. */
  shown?: string;
  counts?: object;
}

const FAULTS: Record<string, Fault> = {
  'in-place': {
    rule: 'mutated-state',
    message: /in place at notes 3 times\. A useMemo in NoteCount/,
    line: /^spreads/,
    shown: '0',
  },
  'in-place-prop': {
    rule: 'mutated-state',
    message: /3 times\. Joined got it as a prop/,
    line: /^spreads/,
    shown: '0',
  },
  'in-place-memoised': {
    rule: 'mutated-state',
    message: /at notes 3 times\. Note\w+ and Note\w+ read it and did not render/,
    line: /^spreads/,
    shown: '0',
  },
  'in-place-same': {
    rule: 'mutated-state',
    message: /at notes \d times?\. Note\w+ and Note\w+ read it and did not render/,
    shown: '0',
  },
  'in-place-store': {
    rule: 'mutated-state',
    message: /at tags 3 times\. The selector of TagCount/,
    line: /^tags/,
    shown: '0',
  },
  'two-copies': {
    rule: 'duplicate-context',
    message: /Greeting asked for Account inside its provider in SignedIn.*wrong-values.jsx.*wrong-values.jsx/,
    shown: 'nobody',
  },
  'inline-component': {
    rule: 'remounted-provider',
    message: /again 3 times, and lost its state 2 times\. Frame is declared inside InlineFrame/,
    line: /const Frame/,
    counts: { 'draft mounts': 4 },
  },
  'random-key': {
    rule: 'remounted-provider',
    message: /again 3 times, and lost its state 2 times\. RandomKey gives .* a new key/,
    counts: { 'draft mounts': 4 },
  },
  'new-client': {
    rule: 'recreated-store',
    message: /MakesClient makes the TanStack Query store .* replaced 3 times/,
    line: /function MakesClient/,
    counts: { clients: 4 },
  },
  'new-store': { rule: 'recreated-store', message: /MakesStore makes the Zustand store .* replaced 3 times/ },
  'copying-effect': {
    rule: 'effect-cascade',
    message: /effect in CopiesTotal set Total after each of 3 changes of Basket.* Summary still had/,
    line: /^copies/,
    shown: '3 for 9',
    counts: { Summary: 7 },
  },
};

const TWINS = [
  'copied',
  'meant-to-be-written',
  'in-place-harmless',
  'one-copy',
  'namesakes',
  'reset-on-purpose',
  'kept-draft',
  'one-client',
  'client-per-account',
  'computed',
  'fetching-effect',
  'summing-effect',
];

for (const flavour of ['18-dev', '19-dev', '19-prod']) {
  for (const [variant, { rule, message, line, shown, counts }] of Object.entries(FAULTS)) {
    test(`${variant} gets ${rule}, and nothing that misleads: ${reactTitle(flavour)}`, async ({
      page,
      lens,
    }) => {
      await page.goto(`/react/${flavour}/wrong-values/?variant=${variant}`);
      await writeAndTick(page);
      if (shown) await expect(page.locator('#shown')).toHaveText(shown);
      if (counts) await expect.poll(() => countsOf(page)).toMatchObject(counts);
      const findings = (await lens.report()).findings.filter((it) => it.rule !== 'unexplained-waste');
      expect(findings).toMatchObject([
        { rule, severity: 'warning', message: expect.stringMatching(message) },
      ]);
      if (line) expect(markOf(findings[0])).toMatch(line);
    });
  }
}

for (const [flavour, mode] of [
  ['19-dev', 'strict'],
  ['19-prod', 'plain'],
]) {
  for (const variant of TWINS) {
    test(`${variant} is lawful: ${mode}, ${reactTitle(flavour)}`, async ({ page, lens }) => {
      await page.goto(`/react/${flavour}/wrong-values/?variant=${variant}&${mode}`);
      await writeAndTick(page);
      const { findings } = await lens.report();
      expect(findings.filter(({ severity }) => severity === 'warning')).toEqual([]);
      // That one does change its state in place, though nobody misses it yet.
      expect(findings.some(({ rule }) => rule === 'mutated-state')).toBe(variant === 'in-place-harmless');
    });
  }
}

test('a hot reload that remounts a provider and makes a second context is no fault', async ({
  page,
  lens,
}) => {
  await page.goto('/react/19-dev/refreshed-context/');
  await page.click('#tick');
  await page.getByText('first: 1').waitFor();
  await page.evaluate('edit()');
  await page.getByText('edited: default').waitFor();
  const report = await lens.report();
  expect(report.providersNamed('Ticks')).toHaveLength(2);
  expect(report.warnings).toEqual([]);
});
