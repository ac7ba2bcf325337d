import type { Page } from 'playwright/test';
import type { View } from './app-truth.ts';

/** The id by which the page knows a provider of the report. */
export const pageIdOf = (report: View, id: number) =>
  [...report.model.providers].find((provider) => provider.id === id)!.facts.id;

/** The value that the panel would show for a provider, as the object itself. */
export function valueOfProvider(page: Page, report: View, id: number, path = '') {
  return page.evaluateHandle(
    ([provider, at]) => (window as any)[Symbol.for('provider-lens')].value(provider, at),
    [pageIdOf(report, id), path] as const,
  );
}
