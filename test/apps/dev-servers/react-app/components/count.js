import { useLayoutEffect } from 'react';

/** What the app knows about itself: one count for each committed render, also where Strict Mode runs the effect twice. */
export function useCount(name) {
  let isCounted = false;
  useLayoutEffect(() => {
    const counts = (window.counts ??= {});
    if (!isCounted) counts[name] = (counts[name] ?? 0) + 1;
    isCounted = true;
  });
}
