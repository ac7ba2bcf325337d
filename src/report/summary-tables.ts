import { groupBy, sumOf } from '../group-by.ts';
import type { RenderCounts } from '../model/cost.ts';
import { describeSource } from '../model/describe.ts';
import type { Model } from '../model/model.ts';
import { describeTriggers, sourceOfTrigger, triggerTallies } from '../model/triggers.ts';
import { formatCount, formatMs, listOf, plural, shortened } from '../wording.ts';
import { interactionTallies } from './interaction-tallies.ts';
import { type Block, tableSection } from './outline.ts';
import { addUp, componentTallies, namer, providerTallies, totalOf } from './tallies.ts';

const MOST_OF_LIBRARIES = 5;
const MOST_INTERACTIONS = 10;
const MOST_TRIGGERS = 8;
const LONGEST_NAME = 72;

function cellsOf({ renders, wasted, ms }: RenderCounts): string[] {
  return [
    formatCount(renders),
    formatCount(wasted),
    renders === 0 ? '–' : ms === undefined ? 'unknown' : formatMs(ms),
  ];
}

export function interactionTable(model: Model, most = MOST_INTERACTIONS): Block[] {
  const tallies = interactionTallies(model);
  const rows = tallies
    .filter(({ commits }) => commits > 0)
    .map((it) => [
      it.description,
      listOf(it.providers, 1),
      ...[it.times, it.commits].map(formatCount),
      ...cellsOf(it),
    ]);
  const header = ['Interaction', 'Providers', 'Times', 'Commits', 'Renders', 'Wasted', 'Time'];
  const unknown = sumOf(tallies, ({ rendersAfterwards }) => rendersAfterwards);
  const note = model.interactions.some(({ facts }) => facts.byTime)
    ? 'This trace names no causes, so each click or key has the commits of the next second.'
    : unknown > 0 &&
      `Not counted for any click or key: ${plural(unknown, 'render')} in the second after one, such as those for a server's answer or a clock.`;
  const table = tableSection('Interactions', header, rows, 2, most);
  return note ? [...table, { kind: 'paragraph', text: note }] : table;
}

export function triggerTable(model: Model, most = MOST_TRIGGERS, place = describeSource): Block[] {
  const rows = triggerTallies(model).map((it) => {
    const source = sourceOfTrigger(it.triggers[0]);
    return [
      shortened(describeTriggers(it), LONGEST_NAME),
      source ? place(source) : '',
      formatCount(it.commits),
      ...cellsOf(it),
    ];
  });
  return tableSection(
    'Triggers',
    ['Set off by', 'Where', 'Commits', 'Renders', 'Wasted', 'Time'],
    rows,
    2,
    most,
  );
}

export function providerTables(model: Model): Block[] {
  const shownTokens = new Set(
    [...model.providers].flatMap(({ facts }) => (facts.origin === 'framework' ? [] : facts.token)),
  );
  const tallies = providerTallies(model).filter((tally) => shownTokens.has(tally.name) || tally.renders > 0);
  const header = ['Instances', 'Changes', 'Renders set off', 'Wasted', 'Time', 'In readers', 'Wasted there'];
  const nameOf = namer(tallies.filter(({ library }) => library === undefined));
  const rowsOf = (isOwn: boolean): string[][] =>
    tallies
      .filter(({ library }) => (library === undefined) === isOwn)
      .map((it) => [
        ...(it.library ? [it.name, it.library] : [nameOf(it)]),
        ...[it.instances, it.changes ?? 0].map(formatCount),
        ...cellsOf(totalOf(it)),
        ...[it.renders, it.wasted].map(formatCount),
      ]);
  return [
    ...tableSection('Providers', ['Provider', ...header], rowsOf(true)),
    ...tableSection(
      "Libraries' providers",
      ['Provider', 'Package', ...header],
      rowsOf(false),
      2,
      MOST_OF_LIBRARIES,
    ),
  ];
}

export function componentTables(model: Model): Block[] {
  const tallies = componentTallies(model).filter((tally) => totalOf(tally).renders > 0);
  const own = tallies.filter(({ library }) => library === undefined);
  const hasLibraries = own.some(({ withLibraries }) => withLibraries);
  const header = ['Instances', 'Renders', 'Wasted', 'Time'];
  const nameOf = namer(own);
  const rows = own.map((it) => [
    nameOf(it),
    formatCount(it.instances),
    ...cellsOf(totalOf(it)),
    ...(hasLibraries ? [it.renders, it.wasted].map(formatCount) : []),
  ]);
  const packages = [...groupBy(tallies, ({ library }) => library)]
    .map(([name, all]) => addUp(all, name))
    .sort((a, b) => b.wasted - a.wasted || b.renders - a.renders)
    .map((it) => [it.name, formatCount(it.instances), ...cellsOf(it)]);
  return [
    ...(hasLibraries
      ? tableSection(
          'Components, with the library components that they rendered',
          ['Component', ...header, 'Own renders', 'Own wasted'],
          rows,
        )
      : tableSection('Components', ['Component', ...header], rows)),
    ...tableSection("Libraries' components", ['Package', ...header], packages, 1, MOST_OF_LIBRARIES),
  ];
}
