import { setTimeout as pause } from 'node:timers/promises';
import { InputError } from '../input-error.ts';
import { maskUrl } from '../trace/secrets.ts';
import { firstLineOf, messageOf } from './error-text.ts';
import { withProgress } from './terminal.ts';
import { DEFAULT_TIMEOUT_SECONDS, timerMs } from './time-limits.ts';

/** A mistyped port looks the same as a server that has not begun to listen, so by default that wait is short. */
const SECONDS_TO_LISTEN = 15;
const RETRY_MS = 1000;

/** Chromium's and Firefox's words for a port with no server, and for a forwarded port with none behind it. */
const NOT_LISTENING =
  /net::ERR_(?:CONNECTION_(?:REFUSED|RESET|CLOSED)|EMPTY_RESPONSE)|connectionFailure|netReset/;
const TIMED_OUT = /Timeout \d+ms|timed out after/;

/** The server has answered, but only to say that it cannot serve the page yet. */
export class NotReady extends Error {}

/**
 * Calls `load` until the server is up, with the time that is left, and shows progress meanwhile.
 * A dev server may listen at once and hold the request while it compiles, or listen only after that.
 */
export function waitForServer<Loaded>(
  url: string,
  seconds: number | undefined,
  load: (ms: number) => Promise<Loaded>,
): Promise<Loaded> {
  const started = performance.now();
  const waited = (): number => (performance.now() - started) / 1000;
  const limit = seconds ?? DEFAULT_TIMEOUT_SECONDS;
  const page = maskUrl(url);
  let doing = 'load';

  async function keepTrying(): Promise<Loaded> {
    for (;;) {
      try {
        return await load(timerMs(limit - waited()));
      } catch (error) {
        if (error instanceof InputError) throw error;
        const message = messageOf(error);
        if (TIMED_OUT.test(message))
          throw new InputError(`${page} did not load within ${limit} s. To wait longer, raise --timeout.`);
        const reason = error instanceof NotReady ? message : NOT_LISTENING.exec(message)?.[0];
        if (reason === undefined) {
          const cause = /net::\w+|(?<=neterror\?e=)\w+/.exec(message)?.[0] ?? firstLineOf(error);
          if (cause.startsWith('net::ERR_CERT'))
            throw new InputError(
              `The certificate of ${page} is not trusted (${cause}). If the server is your own, pass --insecure.`,
            );
          throw new InputError(`${page} does not answer (${cause}).`);
        }
        // The last try must have time to be refused, or it would end as a timeout.
        const patience = seconds ?? (error instanceof NotReady ? limit : SECONDS_TO_LISTEN);
        if (waited() + (2 * RETRY_MS) / 1000 > patience) {
          throw new InputError(
            `${page} does not answer (${reason}). If its server is still starting, wait longer with --timeout <seconds>.`,
          );
        }
        doing = `load (last try: ${reason})`;
        await pause(RETRY_MS);
      }
    }
  }

  return withProgress(() => `Waiting for ${page} to ${doing}: ${Math.round(waited())} s so far.`, keepTrying);
}
