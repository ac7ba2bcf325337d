import type { Page } from 'playwright/test';
import { scenarios } from '../../apps/react/scenarios.ts';

export const MAJORS = ['16', '17', '18', '19'];
/** Each major version, and both kinds of build on either side of React 18. */
export const FLAVOURS = ['16-dev', '17-prod', '18-dev', '19-dev', '19-prod'];

/** Opens a demo, such as `two-fields/split`, in one flavour, and takes its steps. */
export async function play(page: Page, name: string, flavour = '19-dev') {
  const { path, steps } = scenarios.find(({ id }) => id === `react/${name}`)!;
  await page.goto(path.replace('19-dev', flavour));
  await steps(page);
}

/** Clicks the button that most small pages have, and waits for each result. */
export async function tick(page: Page, times = 1) {
  for (let done = 0; done < times; done++) {
    const before = Number((await page.textContent('#tick'))!.slice('Tick '.length));
    await page.click('#tick');
    await page.getByText(`Tick ${before + 1}`).waitFor();
  }
}

export const countsOf = (page: Page) => page.evaluate<Record<string, number>>('window.counts');

/** The app's own log and its HTML, once the passive effects of its last render have run. */
export function behaviourOf(page: Page) {
  return page.evaluate(async () => {
    for (const _ of [1, 2]) await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    return { log: window.log as string[], html: document.body.innerHTML };
  });
}

/** Each render of a component after its mount: the verdict, and the causes with names in place of entities. */
export function updatesOf({ model, consumersNamed }, name: string) {
  const ids = consumersNamed(name).map(({ id }) => id);
  return model.commits
    .flatMap(({ groups }) => groups)
    .filter(({ verdict, consumers }) => verdict !== 'mount' && consumers.some(({ id }) => ids.includes(id)))
    .map(({ verdict, causes }) => ({
      verdict,
      causes: causes.map(({ provider, change: _change, hooks: _hooks, ...cause }) =>
        provider ? { ...cause, provider: provider.facts.token } : cause,
      ),
    }));
}
