import { expect } from 'playwright/test';
import type { Model } from '../../src/model/model.ts';
import { type Report, reportOf } from '../../src/report/report.ts';
import { withSteadyTimes } from './steady-times.ts';

function only<Row>(rows: Row[], what: string) {
  expect(rows, `exactly one ${what}`).toHaveLength(1);
  return rows[0];
}

/** A report with look-ups by name. The singular ones fail unless exactly one row matches. */
export function viewOfReport(report: Report) {
  const consumersNamed = (name: string) => report.consumers.filter((row) => row.name === name);
  const providersNamed = (token: string) => report.providers.filter((row) => row.token === token);
  const subscriptionsOf = (name: string, token?: string) =>
    report.subscriptions.filter(
      (row) =>
        consumersNamed(name).some(({ id }) => id === row.consumer) &&
        (token === undefined ||
          row.token === token ||
          providersNamed(token).some(({ id }) => id === row.provider)),
    );
  return {
    ...report,
    consumersNamed,
    providersNamed,
    subscriptionsOf,
    consumer: (name: string) => only(consumersNamed(name), `consumer ${name}`),
    provider: (token: string) => only(providersNamed(token), `provider ${token}`),
    subscription: (name: string, token?: string) =>
      only(subscriptionsOf(name, token), `subscription of ${name}`),
    warnings: [
      ...new Set(report.findings.filter((it) => it.severity === 'warning').map((it) => it.rule)),
    ].sort(),
  };
}

export function viewOf(model: Model) {
  return { ...viewOfReport(withSteadyTimes(model, () => reportOf(model))), model };
}
