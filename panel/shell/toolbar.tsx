import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { importTraces } from '../state/import-traces.ts';
import { usePanel } from '../state/panel.ts';
import { IconButton } from '../widgets/icon.tsx';
import { ExportMenu, SettingsMenu } from './menus.tsx';

function RecordButtons(): JSX.Element {
  const { recordings, host, session, isLive } = usePanel();
  const isRecording = recordings.isRecording.value;
  return (
    <>
      <IconButton
        icon={isRecording ? 'stop' : 'record'}
        label={isRecording ? 'Stop' : 'Record'}
        showLabel
        onClick={() => void (isRecording ? recordings.stop() : recordings.start())}
      />
      <IconButton
        icon="reload"
        label="Reload and record"
        showLabel
        disabled={isRecording}
        onClick={() => void recordings.start(true).then(() => host.page?.reload())}
      />
      <IconButton
        icon="clear"
        label="Clear"
        showLabel
        disabled={isRecording || !isLive}
        onClick={() => session?.clear()}
      />
    </>
  );
}

export function Toolbar(): JSX.Element {
  const panel = usePanel();
  const { session, page, filter } = panel;
  const fileInput = useRef<HTMLInputElement>(null);
  const importChosen = async (input: HTMLInputElement): Promise<void> => {
    const files = [...(input.files ?? [])];
    // Otherwise choosing the same file again would go unnoticed.
    input.value = '';
    await importTraces(panel, files);
  };
  return (
    <div class="bar toolbar" role="group" aria-label="Actions">
      {session && <RecordButtons />}
      <IconButton icon="import" label="Import" showLabel onClick={() => fileInput.current?.click()} />
      <input
        ref={fileInput}
        type="file"
        hidden
        multiple
        onChange={({ currentTarget }) => void importChosen(currentTarget)}
      />
      <ExportMenu />
      {session && (
        <IconButton
          icon="pick"
          label="Pick"
          showLabel
          pressed={page.isPicking.value}
          onClick={() => page.setPicking(!page.isPicking.value)}
        />
      )}
      <input
        type="search"
        class="filter"
        aria-label="Filter"
        placeholder="Filter by name, token or path"
        value={filter.value}
        onInput={({ currentTarget }) => (filter.value = currentTarget.value)}
      />
      <SettingsMenu />
    </div>
  );
}
