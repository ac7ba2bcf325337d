// What a render's verdict does not show: a loop, a lost state, a fallback, a slow call. The rules decide which are faults.
import { count, duration, id, origin, path, sourceLocation, time, z } from './fields.ts';
import { codeMark } from './source-events.ts';
import { write } from './write.ts';

/** A line of the app. The page gives a stack, a position, or a function with an offset, and the session puts the line in its place. */
const site = write.extend({
  origin: origin.optional(),
  position: sourceLocation.optional(),
  code: codeMark.optional(),
  offset: count.optional(),
  /** For the function of a hook: the hook's dependencies, as they are written. */
  dependencies: z.array(z.string()).optional(),
});

/** The dependency, or the signal, whose change makes an effect run again. */
const closingLink = z.object({
  /**
   * `recreated`: a render made it anew with the same data. `repeated`: it was set to data that it had held just
   * before. `changed`: it had new data. `every-render`: the effect has no list of dependencies.
   */
  how: z.enum(['recreated', 'repeated', 'changed', 'every-render']),
  /** Its place in the list of dependencies. */
  index: count.optional(),
  /** The component's own signal, or the prop that it comes from. */
  field: z.string().optional(),
  prop: z.string().optional(),
  provider: id.optional(),
  path: path.optional(),
  isMemoised: z.boolean().optional(),
  isPrimitive: z.boolean().optional(),
});

const remountReason = z.enum(['inline-component', 'unstable-key', 'track']);

const facts = z.discriminatedUnion('kind', [
  /** The consumer's effect, at `place`, set off its own next run. */
  z.object({
    kind: z.literal('loop'),
    through: z.enum(['request', 'timer']).optional(),
    /** A timer of the app's own sets its pace. */
    isPaced: z.boolean().optional(),
    closedBy: closingLink,
    /** The consumers whose effects lie on the way round. */
    alsoThrough: z.array(id).optional(),
    /** It stopped with no input. */
    hasEnded: z.boolean().optional(),
    counts: z.object({ rounds: count, ms: duration }),
  }),
  /** The consumer's code had components, or rows, made anew in the place of their like. */
  z.object({
    kind: z.literal('remount'),
    because: remountReason,
    component: id.optional(),
    /** The tag, where it is a plain element with no component in it. */
    element: z.string().optional(),
    /** An inline component is written in the consumer's own text, and not made by a function that it calls. */
    isWrittenInside: z.boolean().optional(),
    list: z.enum(['@for', 'ngFor', 'other']).optional(),
    /** The field that tells the list's items apart. */
    field: z.string().optional(),
    /** How many were made anew, and how many of those lost a state, the focus, or text that had been typed. */
    counts: z.object({ times: count, state: count, focus: count, text: count }),
  }),
  /** A boundary of the consumer's, at `place`, hid what was on screen. */
  z.object({
    kind: z.literal('fallback'),
    /** Absent where it had not been mounted yet. */
    suspended: id.optional(),
    provider: id.optional(),
    /** `withOthers` of those times, it hid text that lay outside that component and came back as it was. */
    counts: z.object({ times: count, withOthers: count, ms: duration }),
  }),
  /** A call in the consumer's template, at `place`, was timed. */
  z.object({
    kind: z.literal('call'),
    call: z.string(),
    hasArguments: z.boolean().optional(),
    /** The plain fields that it reads. */
    fields: z.array(z.string()),
    /** `same` calls gave the result of the one before. `slowPasses` spent a millisecond or so on those. */
    counts: z.object({ calls: count, same: count, sameMs: duration, slowPasses: count }),
  }),
  /** A binding of the consumer's, at `read`, had another value once the pass was over. */
  z.object({
    kind: z.literal('late-write'),
    field: z.string().optional(),
    /** Where the writer is unknown: the app's hooks that ran in that pass. */
    hooks: z.array(z.string()).optional(),
    counts: z.object({ times: count }),
  }),
  /** The consumer showed something new in a pass that only zone.js had asked for. */
  z.object({
    kind: z.literal('zone-update'),
    fields: z.array(z.string()),
    /** What started that pass, such as `setInterval`. */
    startedBy: z.string(),
    counts: z.object({ times: count }),
  }),
  /** In an app with zone.js: the components that its templates and routes name and that were never made, and the routes that were never loaded. */
  z.object({
    kind: z.literal('unreached'),
    components: z.array(z.string()),
    routes: z.array(z.string()),
    counts: z.object({}),
  }),
]);

/** The counts of events with one `id` add up, and the other facts are those of the last. */
export const symptomEvent = z.object({
  type: z.literal('symptom'),
  id,
  time,
  consumer: id,
  facts,
  sites: z.object({ place: site.optional(), read: site.optional(), write: site.optional() }),
});

export { remountReason };
export type Site = z.infer<typeof site>;
export type ClosingLink = z.infer<typeof closingLink>;
export type RemountReason = z.infer<typeof remountReason>;
export type SymptomEvent = z.infer<typeof symptomEvent>;
export type SymptomKind = SymptomEvent['facts']['kind'];
export type SymptomFacts<Kind extends SymptomKind> = Extract<SymptomEvent['facts'], { kind: Kind }>;
