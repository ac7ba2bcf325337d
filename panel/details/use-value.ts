import { useEffect, useMemo, useState } from 'preact/hooks';
import { groupBy } from '../../src/group-by.ts';
import { recordedValue } from '../../src/model/recorded-value.ts';
import type { Consumer, Provider } from '../../src/model/records.ts';
import type { ValueRow } from '../../src/protocol/events.ts';
import { parentPath } from '../../src/protocol/paths.ts';
import { type Panel, usePanel } from '../state/panel.ts';

/** As much of a value as is at hand. */
export interface LoadedValue {
  root: ValueRow;
  children: Map<string, ValueRow[]>;
}

/** How many pages of children are wanted, for each open path. */
export type OpenPaths = ReadonlyMap<string, number>;

async function loadLive(
  { page }: Panel,
  subject: Provider | Consumer,
  open: OpenPaths,
): Promise<LoadedValue | string> {
  const children = new Map<string, ValueRow[]>();
  const load = async (path: string, pages: number): Promise<ValueRow | null | undefined> => {
    const loaded: ValueRow[] = [];
    let own: ValueRow | undefined;
    for (let i = 0; i < pages; i++) {
      const rows = await page.loadRows(subject, path, loaded.length);
      if (!rows) return rows;
      own = rows[0];
      loaded.push(...rows.slice(1));
    }
    children.set(path, loaded);
    return own;
  };
  const others = [...open].filter(([path]) => path !== '');
  const [root] = await Promise.all([
    load('', open.get('') ?? 1),
    ...others.map(([path, pages]) => load(path, pages)),
  ]);
  if (root) return { root, children };
  return root === null
    ? 'The page no longer has this value.'
    : 'The page did not answer. It may be paused in the debugger.';
}

function loadRecorded(provider: Provider): LoadedValue | string {
  const rows = recordedValue(provider);
  const root = rows?.get('');
  if (!rows || !root) return 'The recording does not hold this value.';
  return {
    root,
    children: groupBy(rows.values(), ({ path }) => (path === '' ? undefined : parentPath(path))),
  };
}

/** A value from the page or from the recording, or why there is none. Undefined while it loads. */
export function useValue(subject: Provider | Consumer, open: OpenPaths): LoadedValue | string | undefined {
  const panel = usePanel();
  const { isLive } = panel;
  const view = panel.recordings.view.value;
  const provider = subject.type === 'provider' ? subject : undefined;
  const [live, setLive] = useState<LoadedValue | string>();
  const order = useMemo(() => ({ asked: 0, shown: 0 }), []);
  useEffect(() => {
    if (!isLive || provider?.facts.created === false) return;
    const number = ++order.asked;
    // An answer is shown even if a newer one was asked for, or a busy page would never show any.
    void loadLive(panel, subject, open).then((value) => {
      if (number < order.shown) return;
      order.shown = number;
      setLive(value);
    });
  }, [view, subject, open, isLive]);
  const recorded = useMemo(
    () => (isLive || !provider ? undefined : loadRecorded(provider)),
    [provider, isLive],
  );
  if (provider?.facts.created === false) return 'Nothing has asked for it yet, so it has no value.';
  return recorded ?? live;
}
