import type { JSX } from 'preact';
import { download, downloads } from '../state/files.ts';
import { usePanel } from '../state/panel.ts';
import { IconButton } from '../widgets/icon.tsx';

type Switch = 'showFramework' | 'showLibraries' | 'onlyWaste' | 'trackReads' | 'flash' | 'exportValues';

export function SettingBox({ name, label }: { name: Switch; label: string }): JSX.Element {
  const { settings, stored } = usePanel();
  return (
    <label class="setting">
      <input
        type="checkbox"
        checked={settings[name]}
        onChange={({ currentTarget }) => stored.change({ [name]: currentTarget.checked })}
      />
      {label}
    </label>
  );
}

export function ExportMenu(): JSX.Element {
  const panel = usePanel();
  const { shown, all } = panel.recordings;
  const opened = shown.value ?? all.value.at(-1);
  return (
    <>
      <IconButton icon="export" label="Export" showLabel popovertarget="export-menu" />
      <div id="export-menu" class="menu" popover="auto" role="group" aria-label="Export">
        <p class="hint">
          {opened ? `Export ${opened.name} as` : 'There is nothing to export yet. Record first.'}
        </p>
        {downloads.map((format) => (
          <button
            type="button"
            disabled={!opened}
            popovertarget="export-menu"
            popovertargetaction="hide"
            onClick={() => opened && void download(panel, opened.recording, format)}
          >
            {format.label}
          </button>
        ))}
        <SettingBox name="exportValues" label="Include values, with secrets masked" />
      </div>
    </>
  );
}

export function SettingsMenu(): JSX.Element {
  const { session } = usePanel();
  return (
    <>
      <IconButton icon="settings" label="Settings" popovertarget="settings-menu" />
      <div id="settings-menu" class="menu at-end" popover="auto" role="group" aria-label="Settings">
        <SettingBox name="onlyWaste" label="Show only waste" />
        <SettingBox name="showLibraries" label="Show libraries’ providers and components" />
        <SettingBox name="showFramework" label="Show the framework’s own" />
        {session && <SettingBox name="flash" label="Flash renders in the page (wasted: dashed orange)" />}
        {session && <SettingBox name="trackReads" label="Track which paths are read" />}
      </div>
    </>
  );
}
