import type { JSX } from 'preact';
import type { Provider } from '../../src/model/records.ts';
import type { PathWatch } from '../../src/protocol/messages.ts';
import { pathLabel } from '../../src/wording.ts';
import { usePanel } from '../state/panel.ts';
import { LinkButton } from '../widgets/parts.tsx';

const TOOLS = { log: 'Log changes', break: 'Break on change' };
const DOING = { log: 'Logging changes of', break: 'Breaking on a change of' };

/** Offers both kinds of watch for the chosen path, and lists those that are on. */
export function PathWatchTools({ provider, path }: { provider: Provider; path: string }): JSX.Element {
  const { page } = usePanel();
  const watches = page.watchesOf(provider);
  const tool = (kind: PathWatch['kind']): JSX.Element => {
    const isOn = watches.some((watch) => watch.kind === kind && watch.path === path);
    return (
      <label>
        <input type="checkbox" checked={isOn} onChange={() => page.toggleWatch(provider, { kind, path })} />
        {TOOLS[kind]}
      </label>
    );
  };
  return (
    <div class="path-watches">
      <p role="group" aria-label={`Watch ${pathLabel(path)}`}>
        <code class="key">{pathLabel(path)}</code>
        {tool('log')}
        {tool('break')}
      </p>
      {watches
        .filter((watch) => watch.path !== path)
        .map((watch) => (
          <p key={`${watch.kind} ${watch.path}`}>
            <span class="note">{DOING[watch.kind]}</span>
            <code class="key">{pathLabel(watch.path)}</code>
            <LinkButton onClick={() => page.toggleWatch(provider, watch)}>Stop</LinkButton>
          </p>
        ))}
    </div>
  );
}
