import type { JSX } from 'preact';
import { isIdentityOnly } from '../../src/model/activity.ts';
import type { Change, Emission, Provider } from '../../src/model/records.ts';
import { listOf, pathLabel } from '../../src/wording.ts';
import { usePanel } from '../state/panel.ts';
import { formatMoment, spanOf } from '../timeline/time-span.ts';
import { ListSection, PagedList } from '../widgets/paged.tsx';
import { Chips } from '../widgets/parts.tsx';
import { Preview } from './value-tree.tsx';
import { WrittenBy } from './writers.tsx';

/** What one change or emission did, path by path. */
export function UpdateDiff({ update }: { update: Change | Emission }): JSX.Element {
  if (update.type === 'emission') {
    return (
      <div class="diff">
        emitted <code class="key">{update.facts.path}</code>{' '}
        {update.facts.payload && <Preview text={update.facts.payload} />}
      </div>
    );
  }
  const { paths, action, refused, truncated, recreated } = update.facts;
  return (
    <div class="diff">
      <Chips
        of={[
          action,
          refused && 'refused',
          isIdentityOnly(update) && 'new identity, same data',
          truncated && 'diff cut short',
        ]}
      />
      <PagedList items={paths} pageSize={8}>
        {({ path, before, after }) => (
          <>
            <code class="key">{pathLabel(path)}:</code> <Preview text={before} /> → <Preview text={after} />
          </>
        )}
      </PagedList>
      {recreated && <span class="note">New function: {listOf(recreated.map(pathLabel))}</span>}
      <PagedList items={update.facts.writes} pageSize={4}>
        {(write) => <WrittenBy write={write} />}
      </PagedList>
    </div>
  );
}

export function History({ provider }: { provider: Provider }): JSX.Element {
  const panel = usePanel();
  const updates = provider.history.filter(({ time }) => time >= panel.model.countsFrom).reverse();
  const { from } = spanOf(panel);
  return (
    <ListSection title="History, newest first" items={updates} pageSize={10}>
      {(update) => (
        <div class="timed">
          <span class="moment">{formatMoment(update.time - from)}</span>
          <UpdateDiff update={update} />
        </div>
      )}
    </ListSection>
  );
}
