import { signal } from '@preact/signals';
import type { SourceLocation } from '../../src/protocol/events.ts';
import type { InspectedPage } from '../host.ts';
import type { Notices } from '../state/notices.ts';
import type { Recordings } from '../state/recordings.ts';
import type { StoredSettings } from '../state/settings.ts';
import { devServerOf } from './dev-servers.ts';
import { EDITORS, pathInProject } from './editor-links.ts';
import { fileOf } from './source-file.ts';

const CHOOSE_ONE = 'Choose your editor in the settings of the Providers tab.';

/** Opens a line of the app in the user's editor. */
export class Editor {
  /** Rises when a setting is missing, and the settings should open. */
  readonly settingsAsked = signal(0);

  constructor(
    private readonly page: InspectedPage | undefined,
    private readonly recordings: Recordings,
    private readonly stored: StoredSettings,
    private readonly notices: Notices,
  ) {}

  /** The shown page's origin, by which its project's folder is remembered. */
  get site(): string {
    const top = [...this.recordings.model.documents.values()].findLast(({ facts }) => facts.top);
    return top && URL.canParse(top.facts.url) ? new URL(top.facts.url).origin : '';
  }

  folderOf(site: string): string {
    const { projectFolders } = this.stored.current.value;
    return Object.hasOwn(projectFolders, site) ? projectFolders[site]! : '';
  }

  async open(source: SourceLocation, site: string = this.site): Promise<void> {
    const editor = EDITORS.get(this.stored.current.value.editor);
    if (!editor) return this.askDevServer(source);
    const [file, folder] = [fileOf(source), this.folderOf(site)];
    if (folder.trim() === '')
      return this.askFor('Enter the project’s folder in the settings of the Providers tab.');
    const path = file && pathInProject(file, folder);
    if (!path) return this.fail(`${file?.path ?? source.url} is not in the project’s folder, ${folder}.`);
    // A browser does not tell whether any program took the link.
    this.notices.say(
      `Asked ${editor.label} to open ${path}:${file.line}. If nothing happens, it takes no such links here: choose the dev server in the settings.`,
    );
    window.open(editor.linkTo(path, file.line, file.column));
  }

  private async askDevServer(source: SourceLocation): Promise<void> {
    // A file from somebody else must not decide what a server is asked to open.
    if (!this.page || this.recordings.shown.value?.isImported)
      return this.askFor(`A recording from a file has no dev server. ${CHOOSE_ONE}`);
    const [address, scripts] = await Promise.all([this.page.address(), this.page.scripts()]);
    const server = address === undefined ? undefined : devServerOf(address, scripts);
    const file = server && fileOf(source, server.base.pathname);
    if (!file) return this.fail(`This page has no dev server that opens files. ${CHOOSE_ONE}`);
    const place = `${file.path}:${file.line}`;
    if (await this.page.request(server.requestFor(file)))
      this.notices.say(`Asked ${server.name} to open ${place}.`);
    else this.fail(`${server.name} did not open ${place}. ${CHOOSE_ONE}`);
  }

  private askFor(text: string): void {
    this.notices.say(text);
    this.settingsAsked.value++;
  }

  private fail(text: string): void {
    this.notices.say(text, true);
  }
}
