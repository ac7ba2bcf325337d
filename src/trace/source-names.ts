// Tells the keys that an author wrote from those that are data. It must get through whole bundles quickly, and a
// mistake costs only a stand-in or a common word, so it looks at a word's neighbours and does not parse.

/** `a.name`, `name:`, `name(`, `name =`, or `name` in a shorthand or as a class's field. */
const NAME =
  /(?<=[\w$)\]?\s]\.)[A-Za-z_$][\w$]*|(?<![\w$"'`@-])[A-Za-z_$][\w$]*(?= ?[:(=])|(?<=[{,;]\s{0,40})[A-Za-z_$][\w$]*(?=\s{0,40}[,;}])/g;
/** A short text in quotes with no digit and no address in it, or the start of a template. */
const CONSTANT = /["'`](@{0,2}[A-Za-z_$/[][A-Za-z_$/[\]:. -]{0,60}?)(?=\\?["'`]|\$\{)/g;
/** As a trace of version 1 has no list, the names that are written as code writes them must do. */
const LIKE_CODE = /^[_$]?[a-z][A-Za-z_$]*$/;
const MOST_UNREAD = 2 ** 26;

/** The names and constants of a page's scripts. */
export class SourceNames {
  readonly #names = new Set<string>();
  readonly #constants = new Set<string>();
  /** Reading them takes time, so that waits until something is saved. */
  readonly #unread = new Map<string, string>();
  #unreadLength = 0;

  /** Takes whatever was loaded for the page. A source map holds nothing that its script lacks. */
  addScript(url: string, text: string): void {
    if (/^\s*\{\s*"/.test(text)) return;
    this.#unread.set(url.replace(/\?.*/, ''), text);
    if ((this.#unreadLength += text.length) > MOST_UNREAD) this.#read();
  }

  add(name: string): void {
    this.#names.add(name);
  }

  /** Whether the code has this as a property, a variable or a constant. */
  has(text: string): boolean {
    return this.isProperty(text) || this.#constants.has(text);
  }

  isProperty(text: string): boolean {
    this.#read();
    return this.#names.has(text);
  }

  /** The same as `has`, but where no script is known, it goes by the look of the text. */
  seemsWritten(text: string): boolean {
    return this.has(text) || (this.#names.size === 0 && LIKE_CODE.test(text));
  }

  #read(): void {
    if (this.#unreadLength === 0) return;
    for (const script of this.#unread.values()) {
      const code = script.replace(/sourceMappingURL=data:[\w/;=,+-]+/g, '');
      for (const name of code.match(NAME) ?? []) this.#names.add(name);
      for (const [, constant] of code.matchAll(CONSTANT))
        for (const part of [constant!, ...constant!.split(/[/:]/)]) this.#constants.add(part);
    }
    this.#unread.clear();
    this.#unreadLength = 0;
  }
}
