import { groupBy } from '../group-by.ts';
import type { Screen } from '../protocol/screen.ts';
import { isUncomparable } from '../trace/mask-screen.ts';
import type { Change } from './changes/change.ts';
import { isPushedBy, tilesUnder } from './changes/consequences.ts';
import { nodesOf } from './changes/element-tree.ts';
import { screenChanges } from './changes/screen-changes.ts';
import { comparableAt } from './comparable.ts';
import { describeChanges, shownValue } from './describe-changes.ts';
import { type Difference, type Excuse, whenOf } from './difference.ts';
import { Noise } from './noise/noise.ts';
import { stoppedClocks } from './noise/stopped-clocks.ts';
import { fitsIgnored } from './noise/words.ts';
import type { VerifiedRun } from './verified-run.ts';

export interface JudgedChange {
  change: Change;
  /** Unset for one that counts. */
  excuse?: Excuse;
}

function isIgnored({ of, before, after }: Change): boolean {
  if (of !== 'text' || before === null || after === null) return of === 'ignored';
  return fitsIgnored(after, before) || fitsIgnored(before, after);
}

/** The changes at one screen, without those that only follow from another. */
export function judgeScreen(
  before: VerifiedRun,
  first: VerifiedRun,
  index: number,
  noise?: Noise,
): JudgedChange[] {
  const screen = first.screens[index]!;
  const changes = screenChanges(
    before.screens[index]!,
    screen,
    comparableAt(before.screens, first.screens, index),
  );
  const judge = (change: Change): JudgedChange => ({
    change,
    excuse: isIgnored(change) ? 'ignored' : noise?.excuseOf(change, index),
  });
  const causes = changes.filter(({ of }) => of !== 'box' && of !== 'tile').map(judge);
  const [followsFault, followsNoise] = [false, true].map((isExcused) =>
    isPushedBy(
      causes.flatMap(({ change, excuse }) => (Boolean(excuse) === isExcused ? change : [])),
      changes,
    ),
  );
  const boxes = changes
    .filter((change) => change.of === 'box' && !followsFault!(change))
    .map((change): JudgedChange => (followsNoise!(change) ? { change, excuse: 'pushed' } : judge(change)));
  const explained = tilesUnder(changes, screen.pixels);
  const unexplained = changes.filter(({ of, name }) => of === 'tile' && !explained.has(Number(name)));
  const media = unexplained.length > 0 ? noise?.mediaTiles(index) : undefined;
  const tiles = unexplained.map((change): JudgedChange =>
    media?.has(Number(change.name)) ? { change, excuse: 'varies' } : judge(change),
  );
  return [...causes, ...boxes, ...tiles];
}

/** A parameter that both runs began with, and only one has lost. */
function lostParameters(before: Screen[], after: Screen[], index: number): Difference[] {
  const shared = before[0]!.conditions?.parameters.filter((it) =>
    after[0]!.conditions?.parameters.includes(it),
  );
  const hasLost = (screens: Screen[], name: string): boolean =>
    screens[index]!.lostParameters?.includes(name) === true;
  const name = shared?.find((it) => hasLost(before, it) !== hasLost(after, it));
  if (name === undefined) return [];
  const message = `The address ${hasLost(after, name) ? 'has lost' : 'still has'} a parameter that the run began with.`;
  return [{ ...whenOf(after[index]!), kind: 'url', element: 'URL', message, before: null, after: null }];
}

function maskedTexts(screen: Screen): Difference[] {
  return nodesOf(screen).flatMap(({ name: element, text = '' }): Difference | [] => {
    if (!isUncomparable(text)) return [];
    const [message, shown] = [`${element} holds a secret.`, shownValue(text, screen)];
    return {
      ...whenOf(screen),
      kind: 'text',
      element,
      message,
      before: shown,
      after: shown,
      reason: 'masked',
    };
  });
}

/** How the first `count` screens of the first new run differ from the earlier ones. Those left out have a `reason`. */
export function screenDifferences(
  before: VerifiedRun,
  first: VerifiedRun,
  second: VerifiedRun | undefined,
  count: number,
): Difference[] {
  const noise = new Noise(before, first, second);
  const screens = first.screens.slice(0, count);
  const stopped = second ? stoppedClocks(before.screens.slice(0, count), screens, second) : [];
  return screens.flatMap((screen, index) => {
    const judged: JudgedChange[] = [
      ...judgeScreen(before, first, index, noise),
      ...stopped.filter((it) => it.index === index),
    ];
    const described = [...groupBy(judged, ({ excuse }) => excuse ?? '').values()].flatMap((same) => {
      const changes = same.map(({ change }) => change);
      return describeChanges(changes, screen).map((it) => ({ ...it, reason: same[0].excuse }));
    });
    return [...described, ...lostParameters(before.screens, screens, index), ...maskedTexts(screen)];
  });
}
