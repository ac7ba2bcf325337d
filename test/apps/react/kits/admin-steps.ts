import type { Page } from 'playwright/test';

export const ADMIN_PATH = '/react/19-dev/admin-radix/';

/** Five keys in the search box, and two products into the cart. */
export async function searchAndAdd(page: Page) {
  await page.locator('#search').pressSequentially('chair');
  for (const index of [0, 1]) await page.locator('.add').nth(index).dispatchEvent('click');
  await page.getByText('2 in the cart').waitFor();
}
