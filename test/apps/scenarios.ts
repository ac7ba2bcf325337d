import { scenarios as angular } from './angular/scenarios.ts';
import type { Scenario } from './catalogue.ts';
import { scenarios as react } from './react/scenarios.ts';

const bothFrameworks: Scenario = {
  id: 'both/one-page',
  title: 'React and Angular on one page',
  path: '/pages/both.html',
  async steps(page) {
    await page.click('#raise');
    await page.getByText('foo: 1').waitFor();
  },
};

export const scenarios = [...react, ...angular, bothFrameworks];

export function scenarioNamed(id: string) {
  const scenario = scenarios.find((candidate) => candidate.id === id);
  if (!scenario) throw new Error(`There is no scenario ${id}`);
  return scenario;
}
