import type { LaunchOptions } from 'playwright';
import { messageOf } from './error-text.ts';
import { tell } from './terminal.ts';

/** Chromium's own words, and those that Playwright puts in their place. */
const SANDBOX_FAILURE =
  /No usable sandbox|SUID sandbox helper|Failed to move to new (?:PID )?namespace|Chromium sandboxing failed/;

export const NO_SANDBOX_NOTICE =
  'This system has no usable sandbox for Chromium, so it runs without one. Open only pages that you trust.';

/** Playwright turns Chromium's sandbox off unless it is asked for. */
export async function withSandbox<Launched>(
  launch: (options: Pick<LaunchOptions, 'chromiumSandbox'>) => Promise<Launched>,
): Promise<Launched> {
  // Chromium refuses to start as root with its sandbox on.
  if (process.getuid?.() === 0) return launch({ chromiumSandbox: false });
  try {
    return await launch({ chromiumSandbox: true });
  } catch (error) {
    if (!SANDBOX_FAILURE.test(messageOf(error))) throw error;
    tell(NO_SANDBOX_NOTICE);
    return launch({ chromiumSandbox: false });
  }
}
