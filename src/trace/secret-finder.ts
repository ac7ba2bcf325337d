// Finds the texts that are known to be secret. A long one is masked wherever it stands. The first letters of a
// password are also ordinary words and numbers, so they are masked only in the places where the app keeps that field.
import type { KnownSecrets } from './known-secrets.ts';
import { MASK } from './secrets.ts';
import type { SourceNames } from './source-names.ts';
import { SHORTEST_STORED } from './stored-values.ts';
import { base64Of, tidiedForms, writtenForms } from './text-forms.ts';
import { TextSet } from './text-set.ts';

/** A finished text is masked inside other words from this length, and as a word of its own from the next. */
const LONG_FINISHED = 6;
const SHORTEST_FINISHED = 3;
const LONG_STAGE = 8;
const LONG_STORED_START = 24;
/** A label or an id is cut at this length, with no mark. */
const CUT_LENGTH = 30;
const STAGES_THAT_TELL = 3;
/** Words of this length before a stage, such as `You typed `, mean the same in any place. */
const TELLING_LEAD = 6;
const LEAD_LENGTH = 12;
/** From a key's press until the app has its text, with a delay of its own. Clocks of frames differ a little. */
const [EARLY_MS, LATE_MS] = [100, 1500];
const LETTER_OR_DIGIT = /[\p{L}\p{N}]/u;

export interface Whereabouts {
  /** Equal for the texts that take each other's place, such as the values of one path. */
  place: string;
  /** When it was seen, in milliseconds since 1970. */
  time?: number;
  /** It is filed under a secret, as a cache's answer for one stage of typing is. */
  isUnderSecret?: boolean;
}

interface Index {
  size: number;
  stages: TextSet;
  finished: TextSet;
  stored: TextSet;
  times: Map<string, number[]>;
}

function isEdge(text: string, at: number): boolean {
  const isInWord = LETTER_OR_DIGIT.test(text[at - 1] ?? '') && LETTER_OR_DIGIT.test(text[at] ?? '');
  return !isInWord || /(?:%[\dA-F]{2}|\\[nrt])$/.test(text.slice(Math.max(0, at - 3), at));
}

const isCutAt = (text: string, at: number): boolean =>
  text[at] === '…' || (at === text.length && at >= CUT_LENGTH);

function indexOf({ typed, stored, size }: KnownSecrets, sourceNames: SourceNames): Index {
  const formsOf = (text: string): string[] => tidiedForms(text).filter(Boolean).flatMap(writtenForms);
  const sorted = [...typed.keys()].sort();
  const finished = sorted.filter((text, index) => !sorted[index + 1]?.startsWith(text));
  const encoded = finished.filter(({ length }) => length >= LONG_FINISHED).map(base64Of);
  const times = new Map<string, number[]>();
  for (const [text, when] of typed)
    for (const form of new Set(formsOf(text))) times.set(form, [...(times.get(form) ?? []), ...when]);
  // A stored `in-progress` is one of the app's own constants.
  const ofUser = [...stored].filter((text) => !(/^[a-z_-]+$/.test(text) && sourceNames.has(text)));
  return {
    size,
    stages: new TextSet([...times.keys()], 1),
    finished: new TextSet([...finished.flatMap(formsOf), ...encoded.flatMap(writtenForms)], 1),
    stored: new TextSet(ofUser.flatMap(writtenForms), SHORTEST_STORED),
    times,
  };
}

/** It learns the places as it goes, so give it all texts once before keeping what it answers. */
export class SecretFinder {
  private built: Index | undefined;
  /** By a place and the words that lead up to a stage there: the stages seen so far, or that it holds the field. */
  private readonly slots = new Map<string, Set<string> | 'secret'>();

  constructor(
    private readonly secrets: KnownSecrets,
    private readonly sourceNames: SourceNames,
  ) {}

  private get index(): Index {
    if (this.built?.size !== this.secrets.size) this.built = indexOf(this.secrets, this.sourceNames);
    return this.built;
  }

  get knowsTyped(): boolean {
    return this.secrets.typed.size > 0;
  }

  /** With no whereabouts, only long texts are found. */
  mask(text: string, whereabouts?: Whereabouts): string {
    if (this.secrets.size === 0) return text;
    let [masked, from] = ['', 0];
    for (let at = 0; at < text.length;) {
      // A text that holds one secret may well hold it twice.
      const where = from > 0 ? whereabouts && { ...whereabouts, isUnderSecret: true } : whereabouts;
      const isMask = text.startsWith(MASK, at);
      const length = isMask ? 0 : Math.max(this.storedAt(text, at), this.typedAt(text, at, where));
      if (length > 0) [masked, from] = [masked + text.slice(from, at) + MASK, at + length];
      at += isMask ? MASK.length : length || 1;
    }
    return masked + text.slice(from);
  }

  /** Which of these texts are single characters that, in a row, spell what was typed. A code's boxes do. */
  spelling(texts: (string | undefined)[], placeOf: (index: number) => string | undefined): Set<number> {
    const found = new Set<number>();
    const row = texts.map((text) => (text?.length === 1 ? text : '\0')).join('');
    for (let at = 0; at < row.length; at++) {
      const length = this.index.stages.startAt(row, at);
      const isWholeRow = (row[at - 1] ?? '\0') === '\0' && (row[at + length] ?? '\0') === '\0';
      if (length < SHORTEST_FINISHED + Number(!isWholeRow)) continue;
      for (let index = at; index < at + length; index++) {
        found.add(index);
        const place = placeOf(index);
        if (place !== undefined) this.slots.set(`${place} `, 'secret');
      }
    }
    return found;
  }

  /** Whether a stage that was typed just before `time` stands anywhere in the text, inside a word too. */
  holdsJustTyped(text: string, time: number | undefined): boolean {
    for (let at = 0; this.knowsTyped && at < text.length; at++)
      for (let length = this.index.stages.startAt(text, at); length > 0; length--)
        if (this.wasJustTyped(text.slice(at, at + length), time)) return true;
    return false;
  }

  private storedAt(text: string, at: number): number {
    const { stored } = this.index;
    const length = stored.startAt(text, at);
    if (length === 0) return 0;
    return length >= LONG_STORED_START || isCutAt(text, at + length) ? length : stored.wholeAt(text, at);
  }

  private typedAt(text: string, at: number, whereabouts: Whereabouts | undefined): number {
    const long = this.longTypedAt(text, at);
    let length = long || (isEdge(text, at) ? this.index.stages.startAt(text, at) : 0);
    while (!long && length > 0 && !isEdge(text, at + length)) length--;
    if (length === 0 || !whereabouts) return long;
    const lead = /[^,{]*$/.exec(text.slice(Math.max(0, at - LEAD_LENGTH), at))![0].trimStart();
    const slot = lead.length >= TELLING_LEAD ? lead : `${whereabouts.place} ${lead}`;
    const stages = this.slots.get(slot) ?? new Set<string>();
    if (stages === 'secret' || (whereabouts.isUnderSecret && !long)) return length;
    const stage = text.slice(at, at + length);
    // The `a` of a message that says "Enter a longer password" comes just as promptly.
    const isValue = /(?:^|[:=/"'] ?)$/.test(lead) && /^(?:$|[^\p{L}\p{N} .])/u.test(text.slice(at + length));
    const isSecret =
      long > 0 ||
      stages.add(stage.toLowerCase()).size >= STAGES_THAT_TELL ||
      (isValue && this.wasJustTyped(stage, whereabouts.time));
    this.slots.set(slot, isSecret ? 'secret' : stages);
    return isSecret ? length : 0;
  }

  private longTypedAt(text: string, at: number): number {
    const { stages, finished } = this.index;
    const [start, whole] = [stages.startAt(text, at), finished.wholeAt(text, at)];
    if (whole >= LONG_FINISHED) return Math.max(start, whole);
    if (start < SHORTEST_FINISHED) return 0;
    // On its way, `password123` was a word that the app has everywhere.
    if (start >= LONG_STAGE && !this.sourceNames.has(text.slice(at, at + start).toLowerCase())) return start;
    if (!isEdge(text, at)) return 0;
    if (start > SHORTEST_FINISHED && isCutAt(text, at + start)) return start;
    return whole >= SHORTEST_FINISHED && isEdge(text, at + whole) ? whole : 0;
  }

  private wasJustTyped(stage: string, time = NaN): boolean {
    return this.index.times.get(stage)?.some((at) => time > at - EARLY_MS && time < at + LATE_MS) === true;
  }
}
