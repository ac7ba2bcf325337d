import { computed, effect, signal } from '@preact/signals';
import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import { diagnose, type Diagnosis, withoutFindings } from '../../src/findings/diagnose.ts';
import { type Finding, isMuted, idOfFinding } from '../../src/findings/finding.ts';
import type { NonEmpty } from '../../src/group-by.ts';
import { lookUp } from '../../src/model/entities.ts';
import type { Model } from '../../src/model/model.ts';
import type { Commit, Consumer, Entity, Interaction, Provider } from '../../src/model/records.ts';
import { Session } from '../../src/session/session.ts';
import type { SaveOptions } from '../../src/trace/mask.ts';
import { Attention } from './attention.ts';
import { Deferred } from './deferred.ts';
import { Editor } from '../editor/editor.ts';
import type { PanelHost } from '../host.ts';
import { keyOf } from '../tree/nodes.ts';
import { TreeState } from '../tree/tree-state.ts';
import { recoverRecordings, stashRecording } from './crash-recovery.ts';
import { Notices } from './notices.ts';
import { PageActions } from './page-actions.ts';
import { type OpenRecording, Recordings } from './recordings.ts';
import { type Settings, StoredSettings } from './settings.ts';

export type Tab = 'Tree' | 'Timeline' | 'Findings' | 'Compare';

/** The panel's state. Views read it through `usePanel`. */
export class Panel {
  readonly session: Session | undefined;
  readonly recordings: Recordings;
  readonly tree: TreeState;
  readonly page: PageActions;
  readonly editor: Editor;
  readonly stored = new StoredSettings();
  readonly tab = signal<Tab>('Tree');
  readonly filter = signal('');
  readonly notices = new Notices();
  readonly chosenFinding = signal<string | undefined>(undefined);
  /** By its number. */
  readonly chosenCommit = signal<number | undefined>(undefined);
  /** By its key, which is the same in every range. */
  readonly chosenInteraction = signal<string | undefined>(undefined);
  readonly timelineList = signal<'Commits' | 'Interactions'>('Commits');
  readonly compared = signal<{ before?: OpenRecording; after?: OpenRecording }>({});
  private readonly diagnoses = new Deferred(diagnose);
  private readonly wholeDiagnosis = computed(() => this.diagnoses.resultFor(this.model, this.isLive));
  /** Its plan and its saving are without the muted warnings. */
  readonly diagnosis = computed((): Diagnosis => {
    const [whole, muted] = [this.wholeDiagnosis.value, this.mutedKeys.value];
    return muted.length === 0 ? whole : withoutFindings(whole, (it) => isMuted(it, muted));
  });
  readonly findings = computed((): Finding[] => this.wholeDiagnosis.value.findings);
  /** Those that the filter and the settings leave. No setting hides a warning, or the finding that a link leads to. */
  readonly listedFindings = computed((): Finding[] =>
    this.findings.value.filter(
      (it) =>
        this.matches(it.rule, it.subject, it.message) &&
        (it.severity === 'warning' ||
          idOfFinding(it) === this.chosenFinding.value ||
          ((it.avoidableRenders !== null || !this.settings.onlyWaste) &&
            (it.origin !== 'library' || this.settings.showLibraries))),
    ),
  );
  /** The warnings that are not muted, and the providers and components that they are about. */
  readonly warnings = computed((): { all: Finding[]; about: Set<Entity> } => {
    const muted = this.mutedKeys.value;
    const all = this.findings.value.filter((it) => it.severity === 'warning' && !isMuted(it, muted));
    const about = all.flatMap(({ providers, consumers }) =>
      providers.length > 0 ? providers : consumers.map(({ definition }): Entity => definition),
    );
    return { all, about: new Set(about) };
  });
  private readonly mutedKeys = computed(() => this.settings.muted);

  constructor(readonly host: PanelHost) {
    this.session = host.connection && new Session(host.connection);
    if (this.session) this.session.watch.savesWork = true;
    this.recordings = new Recordings(this.session);
    this.tree = new TreeState(this.recordings, this.stored, this.filter);
    this.page = new PageActions(host, this.session, this.recordings, this.notices);
    this.editor = new Editor(host.page, this.recordings, this.stored, this.notices);
    if (this.session) this.follow(this.session);
  }

  get model(): Model {
    return this.recordings.model;
  }

  get settings(): Settings {
    return this.stored.current.value;
  }

  /** For all that leaves the panel. */
  get saveOptions(): SaveOptions {
    return { values: this.settings.exportValues };
  }

  get isLive(): boolean {
    return this.session !== undefined && this.recordings.shown.value === undefined;
  }

  /** Renders are timed only while recording, so afterwards the live page has the times of only some. */
  get isTimed(): boolean {
    return !!this.model.totals.ms && (!this.isLive || this.recordings.isRecording.value);
  }

  /** For a figure that depends on verdicts: "about " if some of those rest on a sample. */
  get about(): string {
    return this.model.totals.sampled ? 'about ' : '';
  }

  get query(): string {
    return this.tree.query;
  }

  /** Whether the filter leaves a row with these texts. */
  matches(...texts: (string | undefined)[]): boolean {
    return this.query === '' || texts.join(' ').toLowerCase().includes(this.query);
  }

  revealAll(instances: Provider[] | Consumer[]): void {
    this.tab.value = 'Tree';
    this.tree.revealAll(instances as NonEmpty<Provider> | NonEmpty<Consumer>);
  }

  /** Shows a scope, provider or consumer in the tree. */
  reveal(entity: Entity): void {
    this.tab.value = 'Tree';
    this.tree.reveal(entity);
  }

  showFinding(finding: Finding): void {
    this.filter.value = '';
    this.chosenFinding.value = idOfFinding(finding);
    this.tab.value = 'Findings';
  }

  showCommit({ number }: Commit): void {
    this.chosenCommit.value = number;
    this.timelineList.value = 'Commits';
    this.tab.value = 'Timeline';
  }

  showInteraction(interaction: Interaction): void {
    this.filter.value = '';
    this.chosenInteraction.value = keyOf(interaction);
    this.timelineList.value = 'Interactions';
    this.tab.value = 'Timeline';
  }

  private follow(session: Session): void {
    const revealInPage = (stream: string, id: number | null): void => {
      const page = this.model.documents.get(stream);
      const consumer = page && lookUp(page, 'consumer', id);
      if (consumer) this.reveal(consumer);
    };
    session.listener = {
      changed: () => this.recordings.liveChanged(),
      vanished: () => void stashRecording(session, this.host.stash, this.notices, this.saveOptions),
      full: (recording) => {
        this.recordings.keep(recording);
        this.notices.say('The recording reached its size limit and stopped. All up to there is kept.', true);
      },
      picked: (stream, consumer) => {
        this.page.setPicking(false);
        if (consumer === null) this.notices.say('No component was picked.');
        revealInPage(stream, consumer);
      },
    };
    recoverRecordings(this.host.stash, this.recordings, this.notices);
    const { page } = this.host;
    page?.onElementSelected(() => {
      void page.chosenElement().then((chosen) => chosen && revealInPage(chosen.stream, chosen.consumer));
    });
    const attention = new Attention(this.host.connection!);
    effect(() => {
      void this.recordings.redraws.changes.value;
      attention.tell(session.model, this.tree.chosenNode.value);
    });
    effect(() => {
      const { trackReads, flash } = this.settings;
      if (trackReads !== session.watch.trackReads || flash !== session.watch.flash)
        session.setWatch({ trackReads, flash });
    });
  }
}

export const PanelContext = createContext<Panel | undefined>(undefined);

/** Also redraws the caller when the model changes, which it does in place. */
export function usePanel(): Panel {
  const panel = useContext(PanelContext)!;
  void panel.recordings.view.value;
  return panel;
}
