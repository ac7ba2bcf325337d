import { groupBy } from '../../group-by.ts';
import type { Screen } from '../../protocol/screen.ts';
import { tilesAt } from '../../protocol/tiles.ts';
import { type Change, keyOfChange } from '../changes/change.ts';
import { tilesUnder } from '../changes/consequences.ts';
import { type Node, nodesOf } from '../changes/element-tree.ts';
import { type Comparable, screenChanges } from '../changes/screen-changes.ts';
import type { Excuse } from '../difference.ts';
import type { VerifiedRun } from '../verified-run.ts';
import { endsByItself, lagsOf } from './timed-changes.ts';
import { type Clocks, differsOnlyIn, shapeOf, varyingWords } from './words.ts';

/** What these show is in no element. */
export const MEDIA = ['canvas', 'video', 'img', 'svg'];
const EVERYTHING: Comparable = { boxes: true, pixels: true };

const tickKeyOf = ({ of, name, next, after }: Change): string =>
  `${of} ${name} ${next?.place} ${shapeOf(after ?? '')}`;

export function clocksAt(before: VerifiedRun, after: VerifiedRun, index: number): Clocks {
  const [was, is] = [before, after].map(({ screens, startedAt }) => {
    const startTime = screens[0]!.conditions?.startTime ?? startedAt;
    return { startTime, startedAt, elapsed: screens[index]!.time - startTime };
  });
  return {
    leads: [(is!.startTime - was!.startTime) / 1000, (is!.startedAt - was!.startedAt) / 1000],
    elapsed: Math.max(was!.elapsed, is!.elapsed) / 1000,
  };
}

/** The places of the canvases and images whose pixels changed with nothing else to account for it. */
function restlessMedia(changes: Change[], screen: Screen): string[] {
  const { pixels } = screen;
  const explained = tilesUnder(changes, pixels);
  const tiles = new Set(changes.filter(({ of }) => of === 'tile').map(({ name }) => Number(name)));
  const isRestless = ({ tag, box }: Node): boolean =>
    MEDIA.includes(tag) && tilesAt(pixels!, box!).some((tile) => tiles.has(tile) && !explained.has(tile));
  return tiles.size === 0 ? [] : nodesOf(screen).flatMap((node) => (isRestless(node) ? node.place : []));
}

/** What a second run of the same code shows to vary: it differs from the first, or changed while the run waited. */
export class Noise {
  private readonly inWaits = new Map<number, Change[]>();
  /** By place and shape, the positions of the numbers that moved on in a wait. These hold on every screen. */
  private readonly ticking = new Map<string, number[]>();
  private readonly playing = new Set<string>();
  private readonly betweenRuns = new Map<number, Map<string, Change[]>>();

  constructor(
    private readonly before: VerifiedRun,
    private readonly first: VerifiedRun,
    private readonly second: VerifiedRun | undefined,
  ) {
    for (const [index, later] of second?.afterWaits ?? []) {
      const changes = screenChanges(second!.screens[index]!, later, EVERYTHING);
      this.inWaits.set(index, changes);
      for (const place of restlessMedia(changes, later)) this.playing.add(place);
      for (const change of changes) {
        const { before: was, after: is } = change;
        if (was === null || is === null || change.of === 'tile' || shapeOf(was) !== shapeOf(is)) continue;
        const key = tickKeyOf(change);
        this.ticking.set(key, [...(this.ticking.get(key) ?? []), ...varyingWords(is, was)]);
      }
    }
  }

  /** For a change between the earlier trace and the first run, at the screen of this index. */
  excuseOf(change: Change, index: number): Excuse | undefined {
    if (!this.second) return undefined;
    if (this.varies(change, index)) return 'varies';
    const isTimed = lagsOf(change, index, this.before.screens, this.first.screens).some((lag) => {
      const [start, end] = [this.second!.screens[lag.from], this.second!.afterWaits.get(lag.from)];
      return start && end && endsByItself(change, lag, this.inWaits.get(lag.from)!, end.time - start.time);
    });
    return isTimed ? 'timed' : undefined;
  }

  /** Two frames of a film agree in some tiles by chance, so all of a canvas or an image varies if a part does. */
  mediaTiles(index: number): Set<number> {
    const screen = this.first.screens[index]!;
    const places = new Set(restlessMedia([...this.twinsAt(index).values()].flat(), screen));
    const media = nodesOf(screen).filter(({ place }) => places.has(place) || this.playing.has(place));
    return new Set(media.flatMap(({ box }) => (screen.pixels && box ? tilesAt(screen.pixels, box) : [])));
  }

  private varies(change: Change, index: number): boolean {
    const { of, before, after } = change;
    const twin = this.twinsAt(index).get(keyOfChange(change))?.[0];
    if (of === 'tile' || of === 'focus' || twin?.before === null) return twin !== undefined;
    if (before === null || after === null) return twin !== undefined && after === null;
    const varying = [
      ...(twin ? varyingWords(after, twin.before) : []),
      ...(this.ticking.get(tickKeyOf(change)) ?? []),
    ];
    if (of === 'box') return varying.length > 0;
    return differsOnlyIn(before, after, varying, clocksAt(this.before, this.first, index));
  }

  private twinsAt(index: number): Map<string, Change[]> {
    if (!this.betweenRuns.has(index)) {
      const [other, own] = [this.second?.screens[index], this.first.screens[index]!];
      const changes = other?.step === own.step ? screenChanges(other, own, EVERYTHING) : [];
      this.betweenRuns.set(index, groupBy(changes, keyOfChange));
    }
    return this.betweenRuns.get(index)!;
  }
}
