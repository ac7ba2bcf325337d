import * as activity from './activity-events.ts';
import * as entity from './entity-events.ts';
import { count, id, time, z } from './fields.ts';
import { screen } from './screen.ts';
import { signalEvent, signalRunsEvent } from './signal-events.ts';
import { cluesEvent, filesEvent } from './source-events.ts';
import { symptomEvent } from './symptom-events.ts';

/** Opens a stream: one document, watched without a break. */
const documentEvent = z.object({
  type: z.literal('document'),
  url: z.string(),
  top: z.boolean(),
  /** The document's time origin, in milliseconds since 1970. */
  timeOrigin: z.number(),
  time,
});

/** Ends a stream, and with it all that the stream declared. */
const closeEvent = z.object({ type: z.literal('close'), time: time.optional() });

/** Removing a scope removes its providers. Removing a consumer ends its subscriptions. */
const removeEvent = z.object({ type: z.literal('remove'), ids: z.array(id), time });

/** This subscription is still open though its consumer is gone. Removing it later takes that back. */
const leakEvent = z.object({ type: z.literal('leak'), subscription: id });

/** Something that could not be seen. Gaps with the same code and message add up. */
const gapEvent = z.object({
  type: z.literal('gap'),
  /** Such as `production-build`, `late-attach`, `adapter-fault`, `unsupported`, `dropped-events`. */
  code: z.string(),
  /** What is missing, why, and what to do. */
  message: z.string(),
  /** Reloading with the panel open closes this gap. */
  reload: z.boolean().optional(),
  count: count.optional(),
});

export const lensEvent = z.discriminatedUnion('type', [
  documentEvent,
  closeEvent,
  entity.appEvent,
  entity.scopeEvent,
  entity.providerEvent,
  entity.definitionEvent,
  entity.consumerEvent,
  entity.subscriptionEvent,
  entity.annotationEvent,
  signalEvent,
  signalRunsEvent,
  cluesEvent,
  filesEvent,
  removeEvent,
  leakEvent,
  symptomEvent,
  activity.changeEvent,
  activity.emissionEvent,
  activity.commitEvent,
  activity.lifecycleEvent,
  activity.selectionEvent,
  activity.actionEvent,
  activity.valueEvent,
  gapEvent,
]);

export const batch = z.object({
  stream: z.string(),
  /** It declares what existed when the recording began. */
  snapshot: z.boolean().optional(),
  events: z.array(lensEvent),
  /** On a batch of its own, with no stream and no events. */
  screen: screen.optional(),
  /** On a batch of its own: the page has loaded, and the first step comes next. */
  stepsBegin: z.literal(true).optional(),
  /** On a batch of its own, before any event: it is a range of a recording, and what came earlier is not counted. */
  range: z.object({ from: z.number(), until: z.number() }).optional(),
  /** On the first batch, which has nothing else: those of the trace's keys that are written in the app's source. */
  sourceNames: z.array(z.string()).optional(),
});

export type * from './activity-events.ts';
export type * from './entity-events.ts';
export type * from './render-detail.ts';
export type * from './signal-events.ts';
export type * from './source-events.ts';
export type * from './symptom-events.ts';
export type { Stack, Write, WriteFrame } from './write.ts';
export type { Attribution, Framework, Origin, SourceLocation, ValueRow } from './fields.ts';
export type DocumentEvent = z.infer<typeof documentEvent>;
export type RemoveEvent = z.infer<typeof removeEvent>;
export type GapEvent = z.infer<typeof gapEvent>;
export type LensEvent = z.infer<typeof lensEvent>;
export type Batch = z.infer<typeof batch>;
