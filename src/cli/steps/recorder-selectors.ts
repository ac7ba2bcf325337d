import { getSelectorType, type Selector, SelectorType } from '@puppeteer/replay';
import type { Frame, Locator } from 'playwright';

type Role = Parameters<Frame['getByRole']>[0];

/** The roles that get their name from their text. The Recorder leaves the role out where the name is unique. */
const NAMED_BY_TEXT: Role[] = [
  'button',
  'link',
  'tab',
  'menuitem',
  'menuitemcheckbox',
  'menuitemradio',
  'option',
  'treeitem',
  'checkbox',
  'radio',
  'switch',
];

/** Takes `Save`, `Save[role="button"]` or `[role="button"]`. */
function byAria(within: Frame | Locator, query: string): Locator {
  const [, name = '', role] = /^(.*?)(?:\[role="(.*)"\])?$/s.exec(query)!;
  const exact = { exact: true };
  const byRole = (it: Role): Locator => within.getByRole(it, name ? { name, ...exact } : {});
  if (role) return byRole((role === 'image' ? 'img' : role) as Role);
  const labelled = [within.getByLabel, within.getByPlaceholder, within.getByAltText, within.getByTitle].map(
    (by) => by.call(within, name, exact),
  );
  return [...NAMED_BY_TEXT.map(byRole), ...labelled].reduce((all, next) => all.or(next));
}

function byPart(within: Frame | Locator, part: string): Locator {
  const type = getSelectorType(part);
  const query = type === SelectorType.CSS ? part : part.slice(type.length + 1);
  if (type === SelectorType.ARIA) return byAria(within, query);
  if (type === SelectorType.Text) return within.getByText(query);
  // Playwright's CSS pierces shadow roots by itself.
  return within.locator(`${type === SelectorType.XPath ? 'xpath' : 'css'}=${query}`);
}

/** Each selector is an alternative, and is itself a chain from an ancestor down. One that is not valid finds nothing. */
export async function matchesOf(
  frame: Frame,
  selectors: Selector[],
  narrow = (locator: Locator): Locator => locator,
): Promise<Locator | undefined> {
  let ambiguous: Locator | undefined;
  for (const selector of selectors) {
    const [first, ...rest] = [selector].flat();
    const locator = narrow(rest.reduce(byPart, byPart(frame, first!)));
    const count = await locator.count().catch(() => 0);
    if (count === 1) return locator;
    if (count > 1) ambiguous ??= locator;
  }
  return ambiguous;
}
