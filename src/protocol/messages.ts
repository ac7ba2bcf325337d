import { count, id, valueRows, z } from './fields.ts';

export type Level = 'idle' | 'live' | 'recording';

export interface Watch {
  level: Level;
  trackReads: boolean;
  /** While live, the page may sample verdicts, and skip what nobody looks at. */
  savesWork?: boolean;
  /** Flash renders in the page. */
  flash: boolean;
  /** The next click in the page picks a component. */
  pick: boolean;
}

/** What the panel shows of one stream. */
export interface Attended {
  /** The selected providers and definitions. */
  chosen: number[];
  /** The tokens of libraries' providers that have never changed, and that the tree folds away. */
  foldedTokens: number[];
}

export interface PathWatch {
  kind: 'log' | 'break';
  path: string;
}

/** To the hook. `provider` may also be a component, for its own state. Every frame hears each command; one that names a stream is for that stream's frame alone. */
export type Command =
  | ({
      type: 'watch';
      /** Messages were lost on the way, so the new stream says so. */ lost?: boolean;
    } & Watch)
  | { type: 'sync'; request: number }
  | { type: 'inspect'; request: number; stream: string; provider: number; path: string; offset: number }
  | { type: 'copy'; request: number; stream: string; provider: number; path: string }
  | { type: 'set'; request: number; stream: string; provider: number; path: string; value: unknown }
  | { type: 'libraries'; stream: string; definitions: number[] }
  | { type: 'watch-paths'; stream: string; provider: number; watches: PathWatch[] }
  | { type: 'log-change'; stream: string; change: number; token: string; writer: string }
  | ({ type: 'attend'; stream: string } & Attended)
  | { type: 'highlight'; consumers: Record<string, number[]> };

/** What a password, card or one-time-code field came to hold, at a time in milliseconds since 1970. */
const typedText = z.object({ text: z.string(), time: z.number() });
export type TypedText = z.infer<typeof typedText>;

/** From the hook. A batch's events are unpacked and then checked one by one, so that a bad one does not take the rest with it. */
export const pageMessage = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('batch'),
    stream: z.string(),
    sequence: count,
    codes: z.string(),
    words: z.array(z.string()),
  }),
  /** Only for masking, and never recorded. `stored` are the new values of cookies and storage, if those were read. */
  z.object({
    type: z.literal('secrets'),
    origin: z.string(),
    typed: z.array(typedText),
    stored: z.array(z.string()).optional(),
  }),
  z.object({ type: z.literal('synced'), request: count, stream: z.string() }),
  z.object({ type: z.literal('rows'), request: count, rows: valueRows.nullable() }),
  z.object({ type: z.literal('text'), request: count, text: z.string().nullable() }),
  /** `refusal` says why nothing was changed. */
  z.object({ type: z.literal('set'), request: count, refusal: z.string().nullable() }),
  z.object({ type: z.literal('picked'), stream: z.string(), consumer: id.nullable() }),
]);
export type PageMessage = z.infer<typeof pageMessage>;

/** The DOM events between the hook and whatever carries its messages. Each `detail` is a string. */
export interface ChannelEvents {
  /** On `document`: `relatedTarget` is the detached node for the rest. Whoever takes it cancels the event. */
  offer: 'provider-lens:offer';
  command: 'provider-lens:command';
  message: 'provider-lens:message';
}

/** The events on `document` between the boot script and the toolbar's beacon. */
export interface FoundEvents {
  /** The detail is the label of a framework. */
  found: 'provider-lens:found';
  /** The beacon has started, and wants to hear again what it missed. */
  ask: 'provider-lens:ask';
}

/** What `inspectedWindow.eval` can reach, at `window[Symbol.for('provider-lens')]`, while a panel is attached. */
export interface ConsoleHandle {
  stream: string;
  value(provider: number, path: string): unknown;
  element(consumer: number): unknown;
  implementation(consumer: number): unknown;
  consumerAt(node: unknown): number | null;
  /** A timer or a render that a click or key set off is still to come. */
  isBusy(): boolean;
}
