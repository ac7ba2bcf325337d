import axe from 'axe-core';
import type { Frame } from 'playwright/test';

/** The serious faults that axe finds, and the parts that are wider than their room. */
export async function faultsIn(frame: Frame) {
  if (!(await frame.evaluate(`'axe' in window`))) await frame.evaluate(axe.source);
  const { violations }: axe.AxeResults = await frame.evaluate(`axe.run({ resultTypes: ['violations'] })`);
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  const overflows = await frame.evaluate(() =>
    [...document.querySelectorAll('.bar, .details, .map, main')]
      .filter((it) => it.scrollWidth > it.clientWidth)
      .map((it) => `${it.className} is ${it.scrollWidth} px wide in ${it.clientWidth}`),
  );
  return [
    ...serious.flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
    ),
    ...overflows,
  ];
}
