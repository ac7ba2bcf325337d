// Only the reader knows what earlier versions of the format held. A line is migrated before it is checked, so this
// takes any JSON, and leaves what it does not recognise for the check to refuse.
import { unfinishedBatch } from '../model/unseen.ts';
import type { Batch, Cause, Write } from '../protocol/events.ts';

type Fields = Record<string, unknown>;

const NOT_RECORDED: Write[] = [{ unknownReason: 'The trace was recorded before writers were.' }];
/** A commit that began this soon after an action with no id is taken to be that action's. */
const ACTION_REACH_MS = 1000;

const CAUSES_BY_LABEL = new Map<string, Cause>([
  ['hot reload', { kind: 'hot-reload' }],
  ['forceUpdate or legacy context', { kind: 'forced', by: 'force-update' }],
  ['a deferred value, a retry or legacy context', { kind: 'forced', by: 'react' }],
  ['marked for check', { kind: 'marked' }],
  ['a signal outside the component', { kind: 'signal' }],
]);

const isFields = (value: unknown): value is Fields => typeof value === 'object' && value !== null;
const itemsOf = (list: unknown): Fields[] => (Array.isArray(list) ? list.filter(isFields) : []);

function causeOf(label: string): Cause {
  const event = /^(.*) listener$/.exec(label)?.[1];
  if (event !== undefined) return { kind: 'listener', event };
  const inputs = /^(.*) changed in place$/.exec(label)?.[1];
  if (inputs !== undefined) return { kind: 'in-place', names: inputs.split(', ') };
  return CAUSES_BY_LABEL.get(label) ?? { kind: 'service-fields', names: label.split(', ') };
}

/** Turns the lines of one version 1 trace into today's, in their order and in place. */
export class Version1Migration {
  private lastScreen: Fields | undefined;
  private lastActionId = 0;
  /** By stream. The earliest traces have no ids for actions, and so their commits name none. */
  private readonly lastActions = new Map<unknown, { id: number; time: number }>();
  /** A selector's runs had no time, and came after the commit that they belong to. */
  private readonly lastCommits = new Map<unknown, unknown>();

  line(json: unknown): unknown {
    if (!isFields(json)) return json;
    if (isFields(json.screen)) this.screen(json.screen);
    for (const event of itemsOf(json.events)) {
      if (event.type === 'change') this.change(event);
      else if (event.type === 'action') this.action(event, json.stream);
      else if (event.type === 'definition') event.skipsEqualInputs = event.memoized;
      else if (event.type === 'subscription') this.subscription(event);
      else if (event.type === 'selection') event.time = this.lastCommits.get(json.stream) ?? 0;
      else if (event.type === 'commit') this.commit(event, json.stream);
    }
    return json;
  }

  /** Only the last screen tells how the steps ended. */
  ending(): Batch | undefined {
    if (!this.lastScreen || this.lastScreen.end === 'done') return undefined;
    const step = Number(this.lastScreen.step);
    return this.lastScreen.end === 'failed'
      ? unfinishedBatch('steps-failed', `The steps failed after step ${step}.`)
      : unfinishedBatch('interrupted', `The steps did not go on after step ${step}.`);
  }

  /** A screen was a list of texts. */
  private screen(screen: Fields): void {
    this.lastScreen = screen;
    if (!Array.isArray(screen.lines)) return;
    screen.elements = itemsOf(screen.lines).map(({ element, text, field }) => ({
      name: element,
      text,
      field,
    }));
  }

  /** The first traces never say whether a reader tests for an empty default, and took it that none does. */
  private subscription(event: Fields): void {
    if (event.missing === 'empty' && event.tokenId === undefined) event.handled ??= false;
  }

  private change(event: Fields): void {
    event.writes ??= NOT_RECORDED;
    if (event.isState && itemsOf(event.paths).length === 0) event.isStateCopy = true;
  }

  private action(event: Fields, stream: unknown): void {
    if (event.id !== undefined) return;
    event.id = ++this.lastActionId;
    event.byTime = true;
    this.lastActions.set(stream, { id: this.lastActionId, time: Number(event.time) });
  }

  private commit(event: Fields, stream: unknown): void {
    this.lastCommits.set(stream, event.time);
    const action = this.lastActions.get(stream);
    const began = Number(event.time) - Number(event.duration ?? 0);
    if (action && began - action.time < ACTION_REACH_MS) event.action ??= action.id;
    for (const { causes } of itemsOf(event.renders)) {
      if (!Array.isArray(causes)) continue;
      causes.forEach((cause: unknown, index) => {
        if (isFields(cause) && cause.kind === 'other' && typeof cause.label === 'string')
          causes[index] = causeOf(cause.label);
      });
    }
  }
}
