import { childPath, entryPath, pathSteps, stepKey } from '../protocol/paths.ts';
import type { SecretFinder } from './secret-finder.ts';
import { MASK, maskData, maskPreview, maskText, maskUrl, type Secrecy, secrecyOf } from './secrets.ts';
import type { SourceNames } from './source-names.ts';
import {
  lettersOf,
  elementWithoutData,
  keyWithoutData,
  nameWithoutData,
  standIn,
  urlWithoutData,
} from './stand-ins.ts';

const LEFT_OUT = '…';
/** A smaller number in a path is taken for a position in a list, and a larger one for a key. */
const LEAST_NUMBER_KEY = 10_000;
/** Such a key's stand-in is a number too, so that the items of a long list are still one path to the findings. */
const STAND_IN_NUMBERS = 9e14;
const SHORTEST_SECRET_KEY = 8;
const OBJECT_PREVIEW = /^((?:\S+ )?\{)([^]*)\}$/;

/** Masks each kind of text that can hold the app's data. One is used for a whole recording, so that its paths agree. */
export class DataMasks {
  /** When the texts that it is given now were seen. */
  time: number | undefined;
  /** The names in what it has masked that are written in the source. A trace keeps them, to be exported again. */
  readonly writtenNames = new Set<string>();
  private readonly paths = new Map<string, string>();
  private readonly keys = new Map<string, string>();
  private readonly usesOfKeys = new Map<string, number>();
  private readonly numbers = new Map<string, number>();
  private readonly takenNumbers = new Set<number>();

  constructor(
    private readonly finder: SecretFinder,
    private readonly sourceNames: SourceNames,
    readonly hasValues: boolean,
  ) {}

  get knowsTyped(): boolean {
    return this.finder.knowsTyped;
  }

  holdsJustTyped(preview: string): boolean {
    return preview.startsWith('"') && this.finder.holdsJustTyped(preview.slice(1, -1), this.time);
  }

  value(preview: string, secrecy: Secrecy, place: string, path: string): string {
    if (!this.hasValues) return LEFT_OUT;
    const [, start, keys] = (preview.startsWith('"') ? undefined : OBJECT_PREVIEW.exec(preview)) ?? [];
    if (keys !== undefined) return `${start}${this.keyList(keys, secrecy)}}`;
    const [, open = '', text, close = ''] = /^("|Symbol\()([^]*)([")])$/.exec(preview) ?? [];
    const isNumber = /^-?[\d.]+n?$/.test(preview);
    if (text === undefined && !isNumber) return maskPreview(preview, secrecy);
    const isUnderSecret = !isNumber && this.finder.knowsTyped && this.path(path).includes(MASK);
    const masked = this.finder.mask(text ?? preview, { place, time: this.time, isUnderSecret });
    return maskPreview(masked === MASK ? MASK : open + masked + close, secrecy);
  }

  /** Texts in their order, with those masked that spell a secret one character at a time. */
  withoutSpelled<Text extends string | undefined>(
    texts: Text[],
    placeOf: (index: number) => string | undefined,
  ): (Text | string)[] {
    if (!this.finder.knowsTyped) return texts;
    const found = this.finder.spelling(
      texts.map((text) => text?.replace(/^"(.)"$/, '$1')),
      placeOf,
    );
    return texts.map((text, index) => (found.has(index) ? MASK : text));
  }

  /** Text that the page showed or made, such as a label. */
  text(text: string, place: string): string {
    return maskData(this.withoutKnown(text, place));
  }

  /** Masks only what is secret by its origin. */
  withoutKnown(text: string, place: string): string {
    return this.finder.mask(text, { place, time: this.time });
  }

  /** The same for an id, or a field's name or path. A password may be a word that the source has there. */
  nameWithoutKnown(name: string): string {
    const last = /[\w$-]*$/.exec(name)![0];
    const kept =
      this.sourceNames.isProperty(last) || (last === name && this.sourceNames.has(name)) ? last : '';
    return this.withoutKnown(name.slice(0, name.length - kept.length), 'name') + kept;
  }

  /** `secrecy` is that of the provider, whose own keys may be the secrets. */
  path(path: string, secrecy: Secrecy = 'none'): string {
    const question = secrecy === 'none' ? path : `\0${path}`;
    let masked = this.paths.get(question);
    if (masked !== undefined) return masked;
    masked = '';
    let outer = secrecy;
    for (const step of pathSteps(path)) {
      masked = this.withStep(masked, step, outer);
      outer = secrecyOf(stepKey(step));
    }
    this.paths.set(question, masked);
    return masked;
  }

  /** Two keys never get the same answer. */
  key(key: string, outer: Secrecy = 'none', isOfMap = false): string {
    const question = `${outer === 'none'} ${isOfMap} ${key}`;
    let masked = this.keys.get(question);
    if (masked === undefined) {
      const safe = this.withoutSecrets(key, outer);
      // A Map is for data, even where the source has the same word.
      masked = this.orWithoutData(
        safe,
        isOfMap ? standIn('key', safe) : keyWithoutData(safe, this.isWritten),
      );
      if (masked.includes('‹')) masked = this.distinct(masked, key);
      this.keys.set(question, masked);
    }
    return masked;
  }

  /** An action's type, or a selector's name. It is nearly always from the source. */
  name(name: string): string {
    const safe = this.sourceNames.isProperty(name) ? name : this.text(name, 'name');
    return this.orWithoutData(safe, nameWithoutData(safe, this.isWritten));
  }

  /** A store with no name of its own is called after its keys, as in `Zustand {user, cart}`. */
  token(token: string): string {
    const [, start, keys] = /^([^{]+ \{)([^]*)\}$/.exec(token) ?? [];
    if (keys === undefined) return this.sourceNames.has(token) ? token : maskText(this.finder.mask(token));
    const safe = this.keyList(keys, 'none').split(', ');
    const shown = safe.map((key) =>
      key === '…' ? key : this.orWithoutData(key, keyWithoutData(key, this.isWritten)),
    );
    return `${start}${shown.join(', ')}}`;
  }

  /** Such as `button#add` or `li.row`. */
  element(element: string): string {
    const safe = element.replace(/(?<=[#.])[^]+/, (id) => maskData(this.nameWithoutKnown(id)));
    return this.orWithoutData(safe, elementWithoutData(safe, this.isWritten));
  }

  pageUrl(url: string): string {
    const [, origin, rest] = /^([a-z-]+:\/\/[^/?#]*|)([^]*)/.exec(maskUrl(url))!;
    const safe = origin + this.text(rest!, 'address');
    return this.orWithoutData(safe, urlWithoutData(safe));
  }

  private orWithoutData(withValues: string, without: string): string {
    return this.hasValues ? withValues : without;
  }

  private readonly isWritten = (text: string): boolean => {
    if (this.sourceNames.has(text)) this.writtenNames.add(text);
    return this.sourceNames.seemsWritten(text);
  };

  private withoutSecrets(key: string, outer: Secrecy): string {
    if (this.sourceNames.isProperty(key)) return key;
    const isSecret =
      outer !== 'none' && key.length >= SHORTEST_SECRET_KEY && !this.sourceNames.seemsWritten(key);
    return isSecret && !key.includes('‹') ? MASK : this.text(key, 'key');
  }

  /** A key may have commas of its own, so only a list of names is taken apart. */
  private keyList(list: string, outer: Secrecy): string {
    const parts = list.split(/(?<=(?:^|, )[\w$]+), |, (?=[\w$]+(?:, |$))/);
    return parts.map((part) => this.withoutSecrets(part, outer)).join(', ');
  }

  private withStep(path: string, step: string, outer: Secrecy): string {
    const key = stepKey(step);
    if (/^\[\d+\]$/.test(step))
      return Number(key) < LEAST_NUMBER_KEY ? path + step : childPath(path, this.numberKey(key));
    const isOfMap = /^\.?get\(/.test(step);
    // A key that is a position or a boolean holds nothing to mask.
    if (isOfMap && /\((?:#\d+|true|false)\)$/.test(step)) return path + step;
    const masked = this.key(key, outer, isOfMap);
    return masked === key ? path + step : isOfMap ? entryPath(path, masked, 0) : childPath(path, masked);
  }

  private numberKey(key: string): string | number {
    if (this.finder.mask(key) !== key) return this.distinct(MASK, key);
    if (this.hasValues || Number(key) >= STAND_IN_NUMBERS) return key;
    let number = this.numbers.get(key);
    if (number === undefined) {
      number = STAND_IN_NUMBERS + Number.parseInt(lettersOf(key), 36) * 1000;
      while (this.takenNumbers.has(number)) number++;
      this.takenNumbers.add(number);
      this.numbers.set(key, number);
    }
    return number;
  }

  /** Secrets are told apart by their order alone, as a checksum would help to guess them. */
  private distinct(masked: string, original: string): string {
    const question = `${masked}\0${original}`;
    let answer = this.keys.get(question);
    if (answer === undefined) {
      const uses = (this.usesOfKeys.get(masked) ?? 0) + 1;
      this.usesOfKeys.set(masked, uses);
      this.keys.set(question, (answer = uses === 1 ? masked : `${masked} (${uses})`));
    }
    return answer;
  }
}
