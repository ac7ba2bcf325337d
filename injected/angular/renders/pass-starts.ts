import type { PassStart, Stack } from '../../../src/protocol/events.ts';
import { setTimer } from '../../natives.ts';
import { stackToSend } from '../../stream/stacks.ts';
import type { Stream } from '../../stream/stream.ts';
import { runningEvent } from '../../stream/writes.ts';
import {
  BY_XHR,
  coalescesEvents,
  hasScheduledPass,
  innerZoneOf,
  isApplication,
  isFromTemplateListener,
  isScheduler,
  isStable,
  isTicking,
  listensToElement,
  runsOnce,
  type Starter,
  starterOfNotice,
  starterOfTask,
  type ZoneTask,
} from '../internals/scheduling.ts';
import { isLibrary } from '../records/entities.ts';
import { running } from '../records/running-code.ts';
import { type Around, Live } from '../wrappers.ts';

/** RxJS puts dozens of frames between the app's `subscribe` and the timer or request that it sets up. */
const FRAMES_TO_THE_SET_UP = 60;
const FRAMES_TO_THE_CALLER = 30;

const BY_ZONE_RUN: Starter = { kind: 'call', name: 'NgZone.run' };
const BY_TICK: Starter = { kind: 'call', name: 'ApplicationRef.tick' };
const BY_DETECT_CHANGES: Starter = { kind: 'call', name: 'detectChanges' };

type Start = Starter & Pick<PassStart, 'byZone' | 'setsUpMore' | 'stack'>;

const live = new Live<PassStarts>();

const SCHEDULE_TASK: Around<PassStarts, void> = {
  enter: (starts, _, [task]) => starts.settingUp(task as ZoneTask),
};
const RUN_TASK: Around<PassStarts, void> = {
  enter: (starts, zone, [task]) => starts.entering(zone, task as ZoneTask),
};
const RUN: Around<PassStarts, void> = {
  enter: (starts, zone, [, , , source]) => starts.entering(zone, source as string | undefined),
};
const NOTIFY: Around<PassStarts, Notice> = {
  enter: (starts, scheduler, [reason]) => starts.notifying(scheduler as object, reason),
  leave: (starts, notice) => starts.notified(notice),
};
const SCHEDULED_TICK: Around<PassStarts, true> = {
  enter: (starts, scheduler) => starts.tickBegins(scheduler as object),
  leave: (starts) => starts.tickEnds(),
};

interface Notice {
  scheduler: object;
  reason: unknown;
}

function starterOfRunningEvent(): Starter | undefined {
  const event = runningEvent();
  return event && (event.target instanceof XMLHttpRequest ? BY_XHR : { kind: 'event', name: event.type });
}

/**
 * Knows what started each pass. With zone.js, that is the task that entered the zone while it was stable. For a pass
 * of Angular's own scheduler, it is the first thing that asked for one. Any other pass is a direct call.
 */
export class PassStarts {
  private readonly ngZones = new WeakMap<object, object>();
  /** The `NgZone`s that have been entered, the latest last. Those that are stable again are done with. */
  private entered: { ngZone: object; start: Start | undefined }[] = [];
  private readonly setUps = new WeakMap<ZoneTask, Stack>();
  private readonly scheduled = new WeakMap<object, Start | undefined>();
  private scheduledTick: { start: Start | undefined } | undefined;
  private readonly applications: WeakRef<object>[] = [];
  private seesScheduling = false;
  private coalescesEvents = false;
  /** Of the passes for the events of one task, the one that coalescing would keep. */
  private kept: { start: PassStart; isIdle: boolean } | undefined;

  constructor(private readonly stream: Stream) {
    live.set(this);
  }

  /** Takes each of Angular's own services, and leaves most alone. */
  watchIfScheduling(service: object): void {
    const zone = innerZoneOf(service);
    if (zone) {
      this.ngZones.set(zone, service);
      this.coalescesEvents = coalescesEvents(service);
      // What made it unstable came before we watched.
      if (!isStable(service)) this.entered.push({ ngZone: service, start: undefined });
      live.wrapMethodUntilDetach(zone, 'scheduleTask', SCHEDULE_TASK);
      live.wrapMethodUntilDetach(zone, 'runTask', RUN_TASK);
      live.wrapMethodUntilDetach(zone, 'run', RUN);
      live.wrapMethodUntilDetach(zone, 'runGuarded', RUN);
      this.seesScheduling = true;
    } else if (isScheduler(service)) {
      live.wrapMethodUntilDetach(service, 'notify', NOTIFY);
      live.wrapMethodUntilDetach(service, 'tick', SCHEDULED_TICK);
      this.seesScheduling = true;
    } else if (isApplication(service)) {
      this.applications.push(new WeakRef(service));
    }
  }

  /** Call it inside the pass. Undefined where that is unknown. */
  ofRunningPass(): PassStart | undefined {
    const start = this.runningStart();
    return start && { ...start, stack: stackToSend(start.stack) };
  }

  /** The running pass is the whole app's, and no `detectChanges`. */
  get isTicking(): boolean {
    return this.applications.some((ref) => isTicking(ref.deref() ?? {}));
  }

  /** For a pass that zone.js started. Its event has not left yet, and nor has that of an earlier one in this task. */
  ended(start: PassStart, isIdle: boolean): void {
    const { kept } = this;
    if (start.kind !== 'event' || this.coalescesEvents) return;
    if (!kept) setTimer(() => (this.kept = undefined), 0);
    else if (isIdle) return void (start.isCoalescible = true);
    else if (kept.isIdle) kept.start.isCoalescible = true;
    this.kept = { start, isIdle };
  }

  settingUp(task: ZoneTask): void {
    const { ngZone, start } = this.entered.at(-1) ?? {};
    if (start && task.type === 'macroTask' && !isStable(ngZone!) && starterOfTask(task).name !== start.name)
      start.setsUpMore = true;
    // A listener or an interval may start passes in a recording that begins much later.
    if (task.type === 'microTask' || (runsOnce(task) && !this.stream.recording)) return;
    // Templates and UI kits add these by the thousand.
    const { phase, owner } = running.code;
    if (
      listensToElement(task) &&
      (phase === 'template' || (owner?.definition && isLibrary(owner.definition)))
    )
      return;
    const stack = this.takeStack(FRAMES_TO_THE_SET_UP);
    if (stack) this.setUps.set(task, stack);
  }

  /** `by` is a task, or the name of an API whose callback zone.js has wrapped, or nothing for a plain `run`. */
  entering(zone: unknown, by: ZoneTask | string | undefined): void {
    const ngZone = this.ngZones.get(zone as object);
    if (!ngZone || !isStable(ngZone)) return;
    const start = this.scheduledTick ? this.scheduledTick.start : { ...this.startOfEntry(by), byZone: true };
    this.entered = this.entered.filter((it) => !isStable(it.ngZone));
    this.entered.push({ ngZone, start });
  }

  /** A signal with a thousand readers notifies a thousand times, and only the first counts. */
  notifying(scheduler: object, reason: unknown): Notice | undefined {
    if (this.scheduledTick) return undefined;
    if (!hasScheduledPass(scheduler)) this.scheduled.set(scheduler, undefined);
    // It was scheduled before we watched, or for a reason that is known.
    else if (!this.scheduled.has(scheduler) || this.scheduled.get(scheduler)) return undefined;
    return { scheduler, reason };
  }

  notified({ scheduler, reason }: Notice): void {
    if (!hasScheduledPass(scheduler)) return;
    const starter = starterOfRunningEvent() ?? starterOfNotice(scheduler, reason);
    // Angular notifies before it calls a template's listener, so the app's code is not on the stack yet.
    this.scheduled.set(
      scheduler,
      !starter || isFromTemplateListener(reason) ? starter : this.withCaller(starter),
    );
  }

  tickBegins(scheduler: object): true {
    this.scheduledTick = { start: this.scheduled.get(scheduler) };
    return true;
  }

  tickEnds(): void {
    this.scheduledTick = undefined;
  }

  private runningStart(): Start | undefined {
    if (this.scheduledTick) return this.scheduledTick.start;
    const entry = this.entered.findLast(({ ngZone }) => !isStable(ngZone));
    if (entry || !this.seesScheduling) return entry?.start;
    return this.withCaller(starterOfRunningEvent() ?? (this.isTicking ? BY_TICK : BY_DETECT_CHANGES));
  }

  private startOfEntry(by: ZoneTask | string | undefined): Start {
    if (typeof by === 'object' && by !== null) return { ...starterOfTask(by), stack: this.setUps.get(by) };
    if (typeof by === 'string') return { kind: 'call', name: by };
    return this.withCaller(starterOfRunningEvent() ?? BY_ZONE_RUN);
  }

  /** This is a stack for each pass, so only a recording pays for it. */
  private withCaller(starter: Starter): Start {
    return this.stream.recording ? { ...starter, stack: this.takeStack(FRAMES_TO_THE_CALLER) } : starter;
  }

  private takeStack(frames: number): Stack | undefined {
    const error = this.stream.startStacks.capture(frames);
    return error && this.stream.startStacks.read(error);
  }
}
