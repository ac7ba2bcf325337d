import { count, z } from './fields.ts';

/** Stands for the text that `verify --ignore` leaves out. */
export const IGNORED = '‹ignored›';

/** Marks a text of which only a hash is kept. Masking makes that hash, once the secrets are out of the text. */
export const TO_BE_HASHED = '‹to be hashed›';

/** Left, top, width and height, in CSS pixels from the corner of the window. */
const box = z.tuple([z.number(), z.number(), z.number(), z.number()]);
const fields = z.record(z.string(), z.string());

/** One visible element. A screen lists them in the order of the document, so a parent comes before its children. */
const screenElement = z.object({
  /** Such as `p#total` or `li.row`. */
  name: z.string(),
  /** Its index in the list. */
  parent: count.optional(),
  box: box.optional(),
  /** The text of a block, with that of its inline elements, or the value of a form control. */
  text: z.string().optional(),
  /** Where that text is drawn. */
  textBox: box.optional(),
  /** A form control's name. */
  field: z.string().optional(),
  /** Its role, and such as `disabled`, `aria-expanded` or `href`. */
  states: fields.optional(),
  /** An index into the screen's `styles`. */
  style: count.optional(),
  /** The index of the first screen that had this very node. Absent for 0. */
  since: count.optional(),
  /** It matches a selector of `--ignore`. */
  ignored: z.boolean().optional(),
});

const request = z.object({
  method: z.string(),
  /** With no query. It has an origin only if that is not the page's. */
  path: z.string(),
  /** The query's parameters, as `?name`, and the parts of the body, by their paths. */
  fields,
  /** To send it twice does no more than to send it once. */
  isRead: z.boolean().optional(),
  /** It matches `--ignore-request`. */
  ignored: z.boolean().optional(),
});

/** What `verify` needs to make a new run equal to this one, and to know what it can compare. */
const conditions = z.object({
  /** Of `Math.random`. */
  seed: count,
  /** What the page's clock said as the run began, in milliseconds since 1970. */
  startTime: z.number(),
  /** Hashes of how the browser lays out, and how it draws, a page of samples in this window. */
  layout: z.string(),
  drawing: z.string(),
  /** Checksums of the names of the parameters in the address that the run began at. */
  parameters: z.array(z.string()),
});

/** What the user had got once a step had taken effect. Only a recording with steps has these. */
export const screen = z.object({
  /** The number of that step, or 0 for the page's load. */
  step: count,
  /** What the step did, such as `click`, and on what. */
  action: z.string(),
  target: z.string().optional(),
  /** By the page's clock, in milliseconds since 1970. */
  time: z.number(),
  /** On the last screen: how the steps ended. */
  end: z.enum(['done', 'failed']).optional(),
  /** On the first screen. Absent in a trace whose screens hold only text. */
  conditions: conditions.optional(),
  /** It shows what the screen before it became while nothing was done. Only `verify` takes these. */
  isAfterWait: z.boolean().optional(),
  /** The trace has no values, so each text is a hash. */
  hashed: z.boolean().optional(),
  elements: z.array(screenElement),
  /** How many more elements there were than a screen holds. */
  omitted: count.optional(),
  /** Some computed properties of CSS. Elements that look alike share an entry. */
  styles: z.array(fields).optional(),
  /** The hashes of the tiles, row by row, as one text. */
  pixels: z.object({ columns: count, tiles: z.string() }).optional(),
  /** Checksums of the web fonts that have arrived. */
  fonts: z.array(z.string()).optional(),
  /** The index of the focused element. */
  focus: count.optional(),
  /** The page's `path`, its parameters as `?name` and its fragment as `#`. What is as the run began is left out. */
  address: fields.optional(),
  /** Those of the conditions' `parameters` that the address has lost. */
  lostParameters: z.array(z.string()).optional(),
  title: z.string().optional(),
  /** These three are of the time since the screen before. */
  requests: z.array(request).optional(),
  errors: z.array(z.string()).optional(),
  randomNumbers: count.optional(),
});

export type Box = z.infer<typeof box>;
export type Fields = z.infer<typeof fields>;
export type ScreenElement = z.infer<typeof screenElement>;
export type ScreenRequest = z.infer<typeof request>;
export type Conditions = z.infer<typeof conditions>;
export type Screen = z.infer<typeof screen>;

export function tagOf({ name }: ScreenElement): string {
  return /^[^#.]*/.exec(name)![0];
}
