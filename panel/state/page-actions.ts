import { signal } from '@preact/signals';
import { groupBy } from '../../src/group-by.ts';
import { describeSource } from '../../src/model/describe.ts';
import type { Consumer, Entity, Provider } from '../../src/model/records.ts';
import { isPresent } from '../../src/model/remove.ts';
import type { SourceLocation, ValueRow } from '../../src/protocol/events.ts';
import type { PathWatch } from '../../src/protocol/messages.ts';
import type { Session } from '../../src/session/session.ts';
import type { PageEntity, PanelHost } from '../host.ts';
import type { Notices } from './notices.ts';
import type { Recordings } from './recordings.ts';

const MOST_OUTLINES = 5000;

/** A component holds its own state as a provider does its value. */
type Holder = Provider | Consumer;

function inPage({ document: page, facts }: Entity): PageEntity {
  return { stream: page.stream, id: facts.id, url: page.facts.url };
}

/** What the user can do to the inspected page, and to the clipboard. */
export class PageActions {
  readonly isPicking = signal(false);
  /** Rises when a path is watched or no longer is, so that the views which show that are drawn again. */
  private readonly watchesVersion = signal(0);

  constructor(
    private readonly host: PanelHost,
    private readonly session: Session | undefined,
    private readonly recordings: Recordings,
    private readonly notices: Notices,
  ) {}

  /** Whether the page still has it. That can hold for a recording's entity too. */
  canReach({ document: page, facts }: Entity): boolean {
    const live = this.session?.model.documents.get(page.stream)?.entities.get(facts.id);
    return live !== undefined && isPresent(live);
  }

  setPicking(pick: boolean): void {
    this.isPicking.value = pick;
    this.session?.setWatch({ pick });
    if (pick) this.recordings.show(undefined);
  }

  outline(consumers: Consumer[]): void {
    const byStream = groupBy(consumers.slice(0, MOST_OUTLINES), ({ document: page }) => page.stream);
    const ids = [...byStream].map(([stream, group]) => [stream, group.map(({ facts }) => facts.id)] as const);
    this.host.connection?.send({ type: 'highlight', consumers: Object.fromEntries(ids) });
  }

  /** Null where the path leads nowhere, undefined where the page did not answer. */
  async loadRows(provider: Holder, path: string, offset: number): Promise<ValueRow[] | null | undefined> {
    const { stream, id } = inPage(provider);
    const question = { stream, provider: id, path: this.pathInPage(provider, path), offset };
    const rows = await this.session?.ask({ type: 'inspect', ...question }, (reply) =>
      reply?.type === 'rows' ? reply.rows : undefined,
    );
    return rows && this.session!.pathNames.renamedRows(stream, id, rows);
  }

  watchesOf(provider: Provider): PathWatch[] {
    void this.watchesVersion.value;
    return this.session?.pathWatches.of(provider) ?? [];
  }

  toggleWatch(provider: Provider, watch: PathWatch): void {
    this.session?.pathWatches.toggle(provider, watch);
    this.watchesVersion.value++;
  }

  async copyValue(provider: Holder, path: string): Promise<void> {
    const { stream, id } = inPage(provider);
    const text = await this.session?.ask(
      { type: 'copy', stream, provider: id, path: this.pathInPage(provider, path) },
      (reply) => (reply?.type === 'text' ? reply.text : undefined),
    );
    if (typeof text === 'string') this.copy(text, 'value');
    else this.notices.say('The page no longer has that value.', true);
  }

  /** Resolves with why nothing was changed, or with null. */
  async setValue(holder: Holder, path: string, value: unknown): Promise<string | null> {
    const { stream, id } = inPage(holder);
    const answer = await this.session?.ask(
      { type: 'set', stream, provider: id, path: this.pathInPage(holder, path), value },
      (reply) => (reply?.type === 'set' ? reply.refusal : undefined),
    );
    return answer === undefined ? 'The page did not answer. It may be paused in the debugger.' : answer;
  }

  /** DevTools denies its panels the newer clipboard API. */
  copy(text: string, what: string): void {
    const fill = (event: ClipboardEvent): void => {
      event.clipboardData?.setData('text/plain', text);
      event.preventDefault();
    };
    document.addEventListener('copy', fill);
    const isCopied = document.execCommand('copy');
    document.removeEventListener('copy', fill);
    this.notices.say(isCopied ? `Copied the ${what}.` : 'The browser refused to copy.', !isCopied);
  }

  async storeAsGlobal(provider: Holder, path: string): Promise<void> {
    const name = await this.host.page?.storeAsGlobal(inPage(provider), this.pathInPage(provider, path));
    this.notices.say(
      name ? `Stored as ${name} in the console.` : 'That frame is out of the console’s reach.',
      !name,
    );
  }

  async revealElement(consumer: Consumer): Promise<void> {
    if (await this.host.page?.revealElement(inPage(consumer))) return;
    this.notices.say('It has no element that DevTools can reach.', true);
  }

  /** The exact line where the browser can open one, and else the function of `consumer`. */
  async openSource(source: SourceLocation | undefined, consumer: Consumer | undefined): Promise<void> {
    const { page } = this.host;
    if (source && (await page?.openSource(source))) return;
    if (consumer && (await page?.revealImplementation(inPage(consumer)))) return;
    if (source)
      this.copy(
        `${source.url}:${source.line}`,
        `location, since ${describeSource(source)} cannot be opened here`,
      );
    else this.notices.say('Its source is unknown.', true);
  }

  private pathInPage({ document: page, facts }: Holder, path: string): string {
    return this.session?.pathNames.inPage(page.stream, facts.id, path) ?? path;
  }
}
