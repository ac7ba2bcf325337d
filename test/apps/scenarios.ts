import { scenarios as angular } from './angular/scenarios.ts';
import type { Scenario } from './catalogue.ts';
import { scenarios as react } from './react/scenarios.ts';

const bothFrameworks: Scenario = {
  id: 'both/one-page',
  title: 'React and Angular on one page',
  path: '/pages/both.html',
  warns: ['broad-context'],
  async steps(page) {
    await scenarioNamed('react/two-fields').steps(page);
    await scenarioNamed('angular/cookie-clicker').steps(page);
  },
};

export const scenarios: Scenario[] = [...react, ...angular, bothFrameworks];

export function scenarioNamed(id: string): Scenario {
  const scenario = scenarios.find((candidate) => candidate.id === id);
  if (!scenario) throw new Error(`There is no scenario ${id}`);
  return scenario;
}
