export const MOST_RENDERS = 5_000_000;
/** The size of a trace once it is unpacked. */
export const MOST_TRACE_BYTES = 600 * 2 ** 20;
/** A recording stops this early, so that its file can always be opened again. */
export const MOST_RECORDED_BYTES = 520 * 2 ** 20;
/** A line holds one batch, and those that the hook sends are far smaller. */
export const MOST_LINE_LENGTH = 64 * 2 ** 20;
