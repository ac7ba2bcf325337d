import type { JSX } from 'preact';
import { type Tab, usePanel } from '../state/panel.ts';
import type { Settings } from '../state/settings.ts';
import { IconButton, type IconName } from '../widgets/icon.tsx';

const TABS: Tab[] = ['Tree', 'Timeline', 'Findings', 'Compare'];

function SourceChoice(): JSX.Element | null {
  const { recordings, session } = usePanel();
  const [all, shown] = [recordings.all.value, recordings.shown.value];
  if (all.length === 0)
    return recordings.isRecording.value ? <span class="recording">Recording…</span> : null;
  return (
    <>
      <select
        aria-label="Show"
        value={shown ? all.indexOf(shown) : -1}
        onChange={({ currentTarget }) => recordings.show(all[Number(currentTarget.value)])}
      >
        {session && <option value={-1}>{recordings.isRecording.value ? 'Recording…' : 'Live page'}</option>}
        {all.map(({ name }, index) => (
          <option value={index}>{name}</option>
        ))}
      </select>
      {shown && (
        <IconButton icon="discard" label="Discard this recording" onClick={() => recordings.discard(shown)} />
      )}
    </>
  );
}

export function TabBar(): JSX.Element {
  const { tab, warnings, listedFindings, settings, stored } = usePanel();
  const count = warnings.value.all.filter((it) => listedFindings.value.includes(it)).length;
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowRight: 1, ArrowLeft: TABS.length - 1 }[event.key];
    if (step === undefined) return;
    tab.value = TABS[(TABS.indexOf(tab.value) + step) % TABS.length]!;
    document.getElementById(`tab-${tab.value}`)?.focus();
  };
  const layoutButton = (layout: Settings['layout'], icon: IconName, label: string): JSX.Element => (
    <IconButton
      icon={icon}
      label={label}
      showLabel
      pressed={settings.layout === layout}
      onClick={() => stored.change({ layout })}
    />
  );
  return (
    <div class="bar tab-bar">
      <div role="tablist" aria-label="Views" onKeyDown={onKeyDown}>
        {TABS.map((name) => (
          <button
            type="button"
            role="tab"
            id={`tab-${name}`}
            aria-selected={tab.value === name}
            tabIndex={tab.value === name ? 0 : -1}
            onClick={() => (tab.value = name)}
          >
            {name === 'Findings' && count > 0 ? `${name} (${count})` : name}
          </button>
        ))}
      </div>
      <div class="tab-tools">
        {tab.value === 'Tree' && layoutButton('outline', 'outline', 'Outline')}
        {tab.value === 'Tree' && layoutButton('graph', 'map', 'Map')}
        <SourceChoice />
      </div>
    </div>
  );
}
