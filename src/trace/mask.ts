import type { Batch, LensEvent } from '../protocol/events.ts';
import { TypingGuesser } from './guess-typed.ts';
import { KnownSecrets } from './known-secrets.ts';
import { DataMasks } from './mask-data.ts';
import { ComponentFacts } from './mask-detail.ts';
import { maskEvent, type StreamFacts } from './mask-event.ts';
import { maskScreen } from './mask-screen.ts';
import type { Recording } from './recording.ts';
import { withoutKnownSecrets } from './screen-secrets.ts';
import { SecretFinder } from './secret-finder.ts';
import { maskText, type Secrecy, secrecyOf, strongest } from './secrets.ts';
import { SourceNames } from './source-names.ts';

export interface SaveOptions {
  /** False leaves out all of the app's data. Counts stay, and so do the names that are written in its source. */
  values?: boolean;
}

function secrecyOfName(name = ''): Secrecy {
  const secrecy = secrecyOf(name.replace(/^InjectionToken /, '').replace(/(?<=cookie)context$/i, ''));
  // A name such as `PasswordForm` makes the texts in its value secret, but not the numbers.
  return secrecy === 'all' ? 'text' : secrecy;
}

/** A provider called `AuthToken` or a selector of `user.password` holds a secret under no key of its own. */
function noteSecrecy(found: Map<number, Secrecy>, event: LensEvent): void {
  const note = (id: number, ...levels: (Secrecy | undefined)[]): void => {
    const secrecy = strongest(found.get(id), ...levels);
    if (secrecy !== 'none') found.set(id, secrecy);
  };
  if (event.type === 'provider') note(event.id, secrecyOfName(event.token));
  else if (event.type === 'signal')
    note(
      event.id,
      secrecyOf(event.name),
      found.get(event.owner ?? 0),
      ...event.dependsOn.map((id) => found.get(id) && ('text' as const)),
      event.owner === undefined ? 'text' : undefined,
    );
  else if (event.type === 'annotation' || event.type === 'definition')
    note(event.id, secrecyOfName(event.name));
  else if (event.type === 'subscription' && event.selector) {
    const about = [...(event.paths ?? []), event.selector.name ?? '', event.selector.text ?? ''];
    // With its paths unknown, nothing shows that the selected text is not a secret.
    note(event.id, event.paths ? undefined : 'text', found.get(event.provider ?? 0), ...about.map(secrecyOf));
  }
}

/** The one way out: all that is saved, printed, answered or copied as a report has passed one of these. */
export class Masker {
  private readonly secrets: KnownSecrets;
  private readonly source: SourceNames;
  private readonly streams = new Map<string, StreamFacts>();
  private readonly masks: DataMasks;
  /** Its answers are thrown away. It shows the finder each text before any is masked for good. */
  private readonly rehearsal: DataMasks;
  private guesser: TypingGuesser | undefined;

  constructor(values: boolean, known: Pick<Recording, 'secrets' | 'source'> = {}) {
    this.secrets = known.secrets ?? new KnownSecrets();
    this.source = known.source ?? new SourceNames();
    this.guesser = known.secrets ? undefined : new TypingGuesser(this.secrets);
    const finder = new SecretFinder(this.secrets, this.source);
    this.masks = new DataMasks(finder, this.source, values);
    this.rehearsal = new DataMasks(finder, this.source, true);
  }

  /** A later batch can show that an earlier one holds a secret, so give it as many as there are before masking any. */
  learn(batch: Batch): void {
    if (batch.sourceNames) {
      for (const name of batch.sourceNames) this.source.add(name);
      // Its fields were watched as it was recorded.
      this.guesser = undefined;
    }
    const stream = this.factsOf(batch);
    for (const event of batch.events) {
      if (event.type === 'document') stream.document = event;
      else if (event.type === 'consumer') stream.components.definitions.set(event.id, event.definition);
      else if ((event.type === 'annotation' || event.type === 'definition') && event.hookSites)
        stream.components.stateNames.set(
          event.id,
          new Map(event.hookSites.map(({ hook, name }) => [hook, name])),
        );
      noteSecrecy(stream.secrecy, event);
      this.guesser?.take(event, stream.document?.timeOrigin ?? 0);
    }
    if (this.secrets.typed.size > 0) this.maskWith(this.rehearsal, batch);
  }

  mask(batch: Batch): Batch {
    return this.maskWith(this.masks, batch);
  }

  /** The names in the batches that were masked so far that are written in the source. */
  get sourceNames(): string[] {
    return [...this.masks.writtenNames].sort();
  }

  private factsOf({ stream }: Batch): StreamFacts {
    let facts = this.streams.get(stream);
    if (!facts)
      this.streams.set(
        stream,
        (facts = { secrecy: new Map(), components: new ComponentFacts(), scriptUrls: new Map() }),
      );
    return facts;
  }

  private maskWith(masks: DataMasks, batch: Batch): Batch {
    const stream = this.factsOf(batch);
    const events = batch.events.flatMap((event) => {
      if ('time' in event && event.time !== undefined)
        masks.time = event.time + (stream.document?.timeOrigin ?? 0);
      return maskEvent(event, stream, masks);
    });
    if (!batch.screen) return { ...batch, events };
    // A screen is taken at no set time after a step, and `verify` needs two runs to be masked alike.
    masks.time = undefined;
    const screen = maskScreen(withoutKnownSecrets(batch.screen, masks), masks.hasValues);
    const elements = screen.elements.map((element) => ({ ...element, name: masks.element(element.name) }));
    return { ...batch, events, screen: { ...screen, elements } };
  }
}

/** A copy that is safe to share. */
export function maskRecording(recording: Recording, options: SaveOptions = {}): Recording {
  const { secrets, source, ...rest } = recording;
  const hasValues = options.values !== false && recording.hasValues !== false;
  const masker = new Masker(hasValues, { secrets, source });
  for (const batch of recording.batches) masker.learn(batch);
  const batches = recording.batches.flatMap((batch) => (batch.sourceNames ? [] : masker.mask(batch)));
  if (source || batches.length < recording.batches.length)
    batches.unshift({ stream: '', events: [], sourceNames: masker.sourceNames });
  return { ...rest, batches, hasValues };
}

/** For a message about a run, which may quote the page or the steps. */
export function maskMessage(
  message: string,
  { secrets, source }: Pick<Recording, 'secrets' | 'source'>,
): string {
  const known = source ?? new SourceNames();
  return maskText(new SecretFinder(secrets ?? new KnownSecrets(), known).mask(message));
}
