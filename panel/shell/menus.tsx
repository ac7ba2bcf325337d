import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { cutToRange } from '../../src/model/replay.ts';
import { EditorSettings } from '../editor/editor-settings.tsx';
import { type Download, download, downloads } from '../state/downloads.ts';
import { usePanel } from '../state/panel.ts';
import { IconButton } from '../widgets/icon.tsx';

type Switch = 'showFramework' | 'showLibraries' | 'onlyWaste' | 'trackReads' | 'flash' | 'exportValues';

function SettingBox({ name, label }: { name: Switch; label: string }): JSX.Element {
  const { settings, stored } = usePanel();
  return (
    <label>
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
  const { recordings } = panel;
  const { shown, all, isRecording } = recordings;
  const opened = shown.value ?? (isRecording.value ? undefined : all.value.at(-1));
  const range = shown.value && recordings.range.value;
  const name = opened
    ? `${range ? 'the chosen range of ' : ''}${opened.name}`
    : isRecording.value && 'the recording so far';
  const save = async (format: Download): Promise<void> => {
    const recording = opened?.recording ?? (await recordings.soFar());
    if (recording)
      await download(
        panel,
        range ? { ...recording, batches: cutToRange(recording.batches, range) } : recording,
        format,
      );
  };
  return (
    <>
      <IconButton icon="export" label="Export" showLabel popovertarget="export-menu" />
      <div id="export-menu" class="menu" popover="auto" role="group" aria-label="Export">
        <p class="hint">{name ? `Export ${name} as` : 'There is nothing to export yet. Record first.'}</p>
        {downloads.map((format) => (
          <button
            type="button"
            disabled={!name}
            popovertarget="export-menu"
            popovertargetaction="hide"
            onClick={() => void save(format)}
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
  const { session, editor } = usePanel();
  const menu = useRef<HTMLDivElement>(null);
  const asked = editor.settingsAsked.value;
  useEffect(() => void (asked > 0 && menu.current!.showPopover()), [asked]);
  return (
    <>
      <IconButton icon="settings" label="Settings" popovertarget="settings-menu" />
      <div
        ref={menu}
        id="settings-menu"
        class="menu at-end"
        popover="auto"
        role="group"
        aria-label="Settings"
      >
        <SettingBox name="onlyWaste" label="Show only waste" />
        <SettingBox name="showLibraries" label="Show libraries’ providers and components" />
        <SettingBox name="showFramework" label="Show the framework’s own" />
        {session && <SettingBox name="flash" label="Flash renders in the page (wasted: dashed orange)" />}
        {session && <SettingBox name="trackReads" label="Track which paths are read" />}
        <EditorSettings />
      </div>
    </>
  );
}
