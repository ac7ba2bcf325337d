/** Waits for some work, but no longer than `ms`, and then gives undefined. The work goes on either way. */
export async function within<Result>(ms: number, work: Promise<Result>): Promise<Result | undefined> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const timeUp = new Promise<undefined>((resolve) => (timer = setTimeout(() => resolve(undefined), ms)));
  return Promise.race([work, timeUp]).finally(() => clearTimeout(timer));
}
