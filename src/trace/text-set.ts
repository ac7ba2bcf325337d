function commonLength(known: string | undefined, text: string, at: number): number {
  let length = 0;
  while (known !== undefined && length < known.length && known[length] === text[at + length]) length++;
  return length;
}

/** Texts, and how far any of them goes at a place in another text. */
export class TextSet {
  private readonly all: Set<string>;
  private readonly sorted: string[];
  private readonly starts: Set<string>;

  /** A match that is shorter than `shortest` is not looked for. */
  constructor(
    texts: string[],
    private readonly shortest: number,
  ) {
    this.all = new Set(texts);
    this.sorted = [...this.all].sort();
    this.starts = new Set(this.sorted.map((text) => text.slice(0, shortest)));
  }

  /** The length of the longest start of one of them that stands here. */
  startAt(text: string, at: number): number {
    if (!this.starts.has(text.slice(at, at + this.shortest))) return 0;
    const { sorted } = this;
    const rest = text.slice(at);
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (sorted[middle]! < rest) low = middle + 1;
      else high = middle;
    }
    return Math.max(commonLength(sorted[low - 1], text, at), commonLength(sorted[low], text, at));
  }

  /** The length of the longest of them that stands here whole. */
  wholeAt(text: string, at: number): number {
    let length = this.startAt(text, at);
    while (length > 0 && !this.all.has(text.slice(at, at + length))) length--;
    return length;
  }
}
