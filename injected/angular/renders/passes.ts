import type { Cause, PassStart, Verdict } from '../../../src/protocol/events.ts';
import { afterScript, now } from '../../natives.ts';
import { CommitRenders } from '../../stream/commit.ts';
import type { Stream } from '../../stream/stream.ts';
import type { LView } from '../internals/types.ts';
import { domNodeAt, isBeforeFirstCheck, isDestroyed } from '../internals/views.ts';
import type { Consumer } from '../records/entities.ts';
import type { Apps } from '../tree/apps.ts';
import type { Subscriptions } from '../tree/subscriptions.ts';
import { type Around, Live } from '../wrappers.ts';
import type { CheckJudge } from './check-judge.ts';
import type { CheckState } from './check-state.ts';
import type { Components } from './components.ts';
import type { PassStarts } from './pass-starts.ts';
import type { SlowCalls } from './slow-calls.ts';
import { TemplateClock } from './template-clock.ts';
import type { WritesAfterCheck } from './writes-after-check.ts';
import type { ZoneUpdates } from './zone-updates.ts';

const BY_LOAD: PassStart = { kind: 'load', name: 'bootstrap' };

const isIdle = (verdict: Verdict): boolean => verdict === 'unread' || verdict === 'same-output';

const live = new Live<Passes>();
const BEGIN: Around<Passes, void> = { enter: (passes) => passes.begin() };
const END: Around<Passes, void> = { enter: (passes) => passes.end() };

/** Change detection passes. A pass counts its checks, with the judge's verdicts, and emits them as one commit. */
export class Passes {
  /** How many passes are under way. A hook may run one inside another. */
  depth = 0;
  readonly clock = new TemplateClock();

  private renders = new CommitRenders();
  private app = 0;
  private started = 0;
  /** The view that a hot reload is checking, for which Angular begins no pass. */
  private reloading: LView | undefined;

  constructor(
    private readonly stream: Stream,
    private readonly apps: Apps,
    private readonly subscriptions: Subscriptions,
    private readonly components: Components,
    private readonly starts: PassStarts,
    readonly judge: CheckJudge,
    readonly slowCalls: SlowCalls,
    readonly writesAfterCheck: WritesAfterCheck,
    readonly zoneUpdates: ZoneUpdates,
    /** While recording, is called just before each commit. */
    private readonly onSettled: () => void,
  ) {
    live.set(this);
  }

  /** Angular calls these around each pass, but not around the second run with which a development build verifies it. */
  watchRendererFactory(rendererFactory: object): void {
    live.wrapMethodUntilDetach(rendererFactory, 'begin', BEGIN);
    live.wrapMethodUntilDetach(rendererFactory, 'end', END);
  }

  begin(): void {
    if (this.reloading && !isBeforeFirstCheck(this.reloading)) this.endReload();
    if (this.depth++ > 0) return;
    this.started = now();
    this.clock.beginPass(this.started);
    this.judge.beginPass(this.started);
    this.slowCalls.beginPass();
    this.writesAfterCheck.beginPass();
  }

  /** A component's template is about to create its view. */
  createComponent(instance: unknown): CheckState | undefined {
    const check = this.components.ofInstance(instance);
    return check && isDestroyed(check.view) ? this.reload(check) : check;
  }

  count(check: CheckState, id: number, verdict: Verdict, causes: Cause[]): void {
    this.app ||= this.apps.of(check.element.nearestScope);
    if (!this.stream.recording) return this.renders.add(id, verdict, causes);
    this.renders.add(id, verdict, causes, check.microseconds / 1000, check.isEstimated);
    check.microseconds = 0;
    check.isEstimated = false;
    if (check.timedChecksLeft > 0) check.timedChecksLeft--;
  }

  end(): void {
    if (this.depth === 0 || --this.depth > 0) return;
    const { stream, judge } = this;
    const ended = now();
    this.clock.endPass(ended);
    this.slowCalls.endPass();
    judge.lastCheckDone();
    const first = judge.endPass(this.renders);
    this.renders.details = judge.details.endPass(ended);
    if (stream.recording) this.onSettled();
    // A stack's frames are handed out once, so a pass that emits no commit must not take them.
    if (this.renders.groups.length === 0) return;
    const duration = stream.recording ? ended - this.started : undefined;
    const start = this.startOf(first);
    const isByZone = start?.byZone && this.starts.isTicking;
    this.zoneUpdates.endPass(isByZone ? start : undefined);
    if (isByZone)
      this.starts.ended(
        start,
        this.renders.groups.every(({ verdict }) => isIdle(verdict)),
      );
    stream.commit(this.app, this.renders, duration, ended, start);
    this.renders = new CommitRenders();
    this.app = 0;
  }

  /** The component's view is being destroyed, so an open check gets its verdict now. */
  removeComponent(component: Consumer): void {
    const check = this.components.of(component);
    if (check?.open) this.judge.close(check);
    this.components.remove(component);
  }

  private startOf(first: CheckState | undefined): PassStart | undefined {
    if (first?.isMount) {
      if (first.isReloaded) return undefined;
      if (this.apps.rootElements.has(domNodeAt(first.element.view, first.element.tNode) as Element))
        return BY_LOAD;
    }
    return this.starts.ofRunningPass();
  }

  /** A hot reload keeps the instance, destroys its view, and at once creates and checks another. */
  private reload({ owner, element }: CheckState): CheckState {
    this.removeComponent(owner);
    this.subscriptions.dropTemplateReads(owner);
    const check = this.components.add(owner, element);
    check.isReloaded = true;
    this.begin();
    if (this.reloading) this.depth--;
    this.reloading = check.view;
    afterScript(() => live.run((passes) => passes.endReload()));
    return check;
  }

  private endReload(): void {
    if (!this.reloading) return;
    this.reloading = undefined;
    this.end();
  }
}
