import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { stateNameOf } from '../../src/model/describe.ts';
import type { Consumer, Provider } from '../../src/model/records.ts';
import type { ValueRow } from '../../src/protocol/events.ts';
import { overlaps, pathSteps, stepKey } from '../../src/protocol/paths.ts';
import { formatCount } from '../../src/wording.ts';
import { usePanel } from '../state/panel.ts';
import { LinkButton, Section } from '../widgets/parts.tsx';
import { TreeList, type TreeRow } from '../widgets/tree-list.tsx';
import { ROW_HEIGHT } from '../widgets/virtual-list.tsx';
import { PathWatchTools } from './path-watches.tsx';
import { SetValue } from './set-value.tsx';
import { type LoadedValue, type OpenPaths, useValue } from './use-value.ts';

const MOST_ROWS_IN_VIEW = 12;

interface Row extends TreeRow {
  value: ValueRow;
  /** Set on the row that stands for this many further children of `value`. */
  more?: number;
}

function rowsOf({ root, children }: LoadedValue, open: OpenPaths, canLoad: boolean): Row[] {
  const rows: Row[] = [];
  const add = (value: ValueRow, depth: number): void => {
    const isExpanded = value.size ? open.has(value.path) : undefined;
    rows.push({ key: `=${value.path}`, depth, isExpanded, value });
    if (!isExpanded) return;
    // A child's path is longer than its parent's. A page that says otherwise would send us round in circles.
    const known =
      children.get(value.path)?.filter(({ path }) => path.length > value.path.length) ??
      (canLoad ? undefined : []);
    for (const child of known ?? []) add(child, depth + 1);
    const more = known ? value.size! - known.length : 0;
    if (more > 0)
      rows.push({
        key: `+${value.path}`,
        depth: depth + 1,
        isExpanded: canLoad ? false : undefined,
        value,
        more,
      });
  };
  add(root, 0);
  return rows;
}

export function Preview({ text }: { text: string | undefined }): JSX.Element {
  const kind =
    text === undefined
      ? 'absent'
      : text.startsWith('"')
        ? 'text'
        : /^(?:-?\d|true$|false$)/.test(text)
          ? 'number'
          : '';
  return <code class={`preview ${kind}`}>{text ?? 'absent'}</code>;
}

/** A component's value has one part for each kind of its own state. */
const OPEN_AT_FIRST = { provider: [''], consumer: ['', 'props', 'state', 'inputs', 'signals'] };

function labelOf(subject: Provider | Consumer, path: string): string {
  const keys = pathSteps(path).map(stepKey);
  const isHook =
    subject.type === 'consumer' && keys.length === 2 && keys[0] === 'state' && /^\d+$/.test(keys[1]!);
  return isHook ? stateNameOf(subject.definition, Number(keys[1])) : (keys.at(-1) ?? '');
}

export function ValueTree({ title, subject }: { title: string; subject: Provider | Consumer }): JSX.Element {
  const { page, isLive } = usePanel();
  const [open, setOpen] = useState<OpenPaths>(new Map(OPEN_AT_FIRST[subject.type].map((path) => [path, 1])));
  const [selectedKey, select] = useState('=');
  const value = useValue(subject, open);
  const [pathToSet, setPathToSet] = useState<string>();
  if (typeof value !== 'object') {
    return (
      <Section title={title}>
        <p class="hint">{value ?? 'Loading…'}</p>
      </Section>
    );
  }

  const rows = rowsOf(value, open, isLive);
  const chosen = rows.find(({ key }) => key === selectedKey)?.value ?? value.root;
  const last = (subject.type === 'provider' ? subject.history : []).findLast(
    ({ facts }) => facts.type === 'change' && !facts.refused,
  )?.facts;
  const changed = last?.type === 'change' ? last.paths.map(({ path }) => path) : [];

  const toggle = ({ value: { path }, more, isExpanded }: Row): void => {
    const next = new Map(open).set(path, (open.get(path) ?? 0) + 1);
    if (more === undefined && isExpanded) next.delete(path);
    setOpen(next);
  };
  const renderRow = ({ value: { path, preview, isWider }, more, isExpanded }: Row): JSX.Element => {
    if (more !== undefined)
      return (
        <span class="note">
          {isWider ? 'More' : `${formatCount(more)} more`}
          {isLive ? '' : ', not recorded'}
        </span>
      );
    const isChanged = changed.some((other) => (isExpanded ? other === path : overlaps(other, path)));
    return (
      <>
        {path !== '' && <code class="key">{labelOf(subject, path)}:</code>}
        <Preview text={preview} />
        {isChanged && <span class="changed">← changed</span>}
      </>
    );
  };
  const tool = (label: string, act: () => unknown, disabled = false): JSX.Element => (
    <LinkButton disabled={disabled} onClick={() => void act()}>
      {label}
    </LinkButton>
  );
  const tools = (
    <>
      {tool('Copy path', () => page.copy(chosen.path, 'path'), chosen.path === '')}
      {tool('Copy value', () =>
        isLive ? page.copyValue(subject, chosen.path) : page.copy(chosen.preview, 'preview'),
      )}
      {isLive && tool('Store as global', () => page.storeAsGlobal(subject, chosen.path))}
      {isLive && tool('Try a value', () => setPathToSet(chosen.path))}
    </>
  );
  return (
    <Section title={title} tools={tools}>
      <div class="value" style={{ height: `${Math.min(rows.length, MOST_ROWS_IN_VIEW) * ROW_HEIGHT}px` }}>
        <TreeList
          label={title}
          rows={rows}
          selectedKey={selectedKey}
          renderRow={renderRow}
          onSelect={({ key }) => select(key)}
          onToggle={toggle}
        />
      </div>
      {isLive && pathToSet === chosen.path && (
        <SetValue
          key={chosen.path}
          subject={subject}
          path={chosen.path}
          label={labelOf(subject, chosen.path) || 'the value'}
          preview={chosen.preview}
          onClose={() => setPathToSet(undefined)}
        />
      )}
      {isLive && subject.type === 'provider' && <PathWatchTools provider={subject} path={chosen.path} />}
    </Section>
  );
}
