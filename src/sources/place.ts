import type { Attribution, SourceLocation } from '../protocol/events.ts';

/** Which of some parts of a text holds this offset, given where each starts. */
export function indexOfLastUpTo(starts: number[], offset: number): number {
  let [low, high] = [0, starts.length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (starts[middle]! <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The text of a script, or of an original file from a source map. */
export class SourceText {
  private starts: number[] | undefined;

  constructor(readonly text: string) {}

  /** Both count from 1. */
  offsetAt(line: number, column = 1): number {
    return (this.lineStarts[line - 1] ?? this.text.length) + Math.max(column - 1, 0);
  }

  positionAt(offset: number): { line: number; column: number } {
    const index = indexOfLastUpTo(this.lineStarts, offset);
    return { line: index + 1, column: offset - this.lineStarts[index]! + 1 };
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
  /** Is told why, each time that its syntax tree is asked for in vain. */
  onUnparsed?: (reason: string) => void;
}

/** What is known of one position in a script. */
export interface Place extends Attribution {
  location: SourceLocation;
  /** The original file, where the map has its text. */
  file?: OriginalFile;
  /** The original identifier there, where the map has it. */
  identifier?: string;
}

export function placeIn(file: OriginalFile, offset: number): Place {
  const { url, content, origin } = file;
  return {
    location: { url, ...content.positionAt(offset), mapped: true },
    origin,
    package: file.package,
    file,
  };
}
