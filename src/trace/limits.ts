export const MOST_RENDERS = 5_000_000;
/** Unpacked. */
export const MOST_TRACE_BYTES = 600 * 2 ** 20;
/** A recording stops this early, so that its file can always be opened again. */
export const MOST_RECORDED_BYTES = 520 * 2 ** 20;
/** One batch. The hook's are far smaller. */
export const MOST_LINE_LENGTH = 64 * 2 ** 20;
