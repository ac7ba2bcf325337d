import type { Attribution, SourceLocation } from '../protocol/events.ts';

const TEXT_AROUND = 300;

/** The text of a script, or of an original file from a source map. */
export class SourceText {
  private starts: number[] | undefined;

  constructor(readonly text: string) {}

  /** Both count from 1. */
  offsetAt(line: number, column = 1): number {
    return (this.lineStarts[line - 1] ?? this.text.length) + Math.max(column - 1, 0);
  }

  positionAt(offset: number): { line: number; column: number } {
    const starts = this.lineStarts;
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - starts[low]! + 1 };
  }

  private get lineStarts(): number[] {
    if (this.starts) return this.starts;
    const starts = (this.starts = [0]);
    for (let end = this.text.indexOf('\n'); end >= 0; end = this.text.indexOf('\n', end + 1))
      starts.push(end + 1);
    return starts;
  }
}

export interface OriginalFile extends Attribution {
  url: string;
  content: SourceText;
}

/** What is known of one position in a script. */
export interface Place extends Attribution {
  source: SourceLocation;
  /** The original file and its text on either side, where the map has them. */
  file?: OriginalFile;
  before?: string;
  after?: string;
  /** The original identifier there, where the map has it. */
  identifier?: string;
}

export function placeIn(file: OriginalFile, offset: number): Place {
  const { url, content, origin } = file;
  return {
    source: { url, ...content.positionAt(offset), mapped: true },
    origin,
    package: file.package,
    file,
    before: content.text.slice(Math.max(0, offset - TEXT_AROUND), offset),
    after: content.text.slice(offset, offset + TEXT_AROUND),
  };
}
