import { setTimeout as pause } from 'node:timers/promises';

const POLL_MS = 100;

/** Asks until there is an answer. A throw counts as "not yet". */
export async function waitFor<Answer>(
  what: string,
  ask: () => Answer | Promise<Answer>,
  timeout = 60_000,
): Promise<NonNullable<Answer>> {
  const deadline = Date.now() + timeout;
  let cause: unknown;
  while (Date.now() < deadline) {
    try {
      const answer = await ask();
      if (answer) return answer;
    } catch (error) {
      cause = error;
    }
    await pause(POLL_MS);
  }
  throw new Error(`Gave up waiting for ${what}.`, { cause });
}
