import { count, z } from './fields.ts';

/** Stands for the text that `verify --ignore` leaves out. */
export const IGNORED = '‹ignored›';

/** The text of one block of the page, or the value of one form control. */
const screenLine = z.object({
  text: z.string(),
  /**
   * The tags from the body down, each with its number among its like: `/main/ul/li[3]`.
   * That of a control's value ends in `=`, and that of an ignored element in `/`.
   */
  place: z.string(),
  /** Such as `p#total` or `li.row`. */
  element: z.string(),
  /** A form control's name. */
  field: z.string().optional(),
  /** It is in a live region, as a toast is. */
  live: z.boolean().optional(),
});

/** What the page showed once a step had taken effect. Only a recording with steps has these. */
export const screen = z.object({
  /** The number of that step, or 0 for the page's load. */
  step: count,
  /** What the step did, such as `click`, and on what. */
  action: z.string(),
  target: z.string().optional(),
  /** Milliseconds since 1970. */
  time: z.number(),
  /** On the last screen: how the steps ended. */
  end: z.enum(['done', 'failed']).optional(),
  /** The trace has no values, so each text is a hash. */
  hashed: z.boolean().optional(),
  lines: z.array(screenLine),
});

export type ScreenLine = z.infer<typeof screenLine>;
export type Screen = z.infer<typeof screen>;
