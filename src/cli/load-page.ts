import type { Page, Response } from 'playwright';
import { messageOf } from './error-text.ts';
import { NotReady } from './wait-for-server.ts';

/** What a proxy answers while the server behind it starts. */
const NOT_READY = [502, 503, 504];

/** Goes to the page. Returns its status if that is an error and the page has no script to run. */
export async function loadPage(page: Page, url: string, timeout: number): Promise<number | undefined> {
  let status = 200;
  const noteStatus = (response: Response): void => {
    if (response.request().isNavigationRequest() && response.frame() === page.mainFrame())
      status = response.status();
  };
  page.on('response', noteStatus);
  try {
    await page.goto(url, { timeout });
  } catch (error) {
    // Chromium fails a navigation whose answer is an error with no body.
    if (!messageOf(error).includes('ERR_HTTP_RESPONSE_CODE_FAILURE')) throw error;
    return unlessStarting(status);
  } finally {
    page.off('response', noteStatus);
  }
  // A single-page app's route often comes with status 404, and runs all the same.
  return status >= 400 && (await page.locator('script').count()) === 0 ? unlessStarting(status) : undefined;
}

function unlessStarting(status: number): number {
  if (NOT_READY.includes(status)) throw new NotReady(`status ${status}`);
  return status;
}
