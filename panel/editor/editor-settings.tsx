import type { JSX } from 'preact';
import { usePanel } from '../state/panel.ts';
import { EDITORS } from './editor-links.ts';

export function EditorSettings(): JSX.Element {
  const { settings, stored, editor } = usePanel();
  const { site } = editor;
  const isLink = EDITORS.has(settings.editor);
  return (
    <>
      <label>
        Open files with
        <select
          value={isLink ? settings.editor : ''}
          onChange={({ currentTarget }) => stored.change({ editor: currentTarget.value })}
        >
          <option value="">the page’s dev server</option>
          {[...EDITORS].map(([name, { label }]) => (
            <option value={name}>{label}</option>
          ))}
        </select>
      </label>
      {isLink && (
        <label>
          Project folder
          <input
            class="filter"
            placeholder="/home/me/shop"
            spellcheck={false}
            value={editor.folderOf(site)}
            onInput={({ currentTarget }) =>
              stored.change({ projectFolders: { ...settings.projectFolders, [site]: currentTarget.value } })
            }
          />
        </label>
      )}
    </>
  );
}
