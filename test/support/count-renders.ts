import type { Page } from 'playwright/test';

/**
 * Counts every component's committed renders in a page that does not have our hook. An app can count its own
 * components, but not those of its UI kit. The count is in `window.allRenders`, until the result is disposed of.
 */
export function countAllRenders(page: Page) {
  return page.addInitScript(`
    window.allRenders = 0;
    window.__REACT_DEVTOOLS_GLOBAL_HOOK__ = {
      supportsFiber: true,
      inject: () => 1,
      onCommitFiberRoot(_, root) {
        for (const open = [root.current]; open.length > 0; ) {
          const fiber = open.pop();
          if ([0, 1, 9, 11, 15].includes(fiber.tag) && fiber.flags & 1) window.allRenders++;
          if (fiber.child === fiber.alternate?.child) continue;
          for (let child = fiber.child; child; child = child.sibling) open.push(child);
        }
      },
    };`);
}
