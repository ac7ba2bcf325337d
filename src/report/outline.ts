// A summary is written once, as an outline, and printed as plain text or as Markdown.
// Names come from a page or a file, so each printer keeps them as text.

export interface Item {
  lead: string;
  lines: string[];
}

export type Block =
  | { kind: 'title' | 'heading' | 'paragraph'; text: string }
  | ({ kind: 'item' } & Item)
  | {
      kind: 'table';
      /** The columns after these hold numbers. */
      textColumns: number;
      rows: string[][];
    };

/** Without control characters, which could move a terminal's cursor or turn the text around. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, (character) =>
    /\s/.test(character) ? ' ' : '\ufffd',
  );
}

function alignedTable(rows: string[][], textColumns: number): string[] {
  const widths = rows[0]!.map((_, column) => Math.max(...rows.map((row) => row[column]!.length)));
  const pad = (cell: string, column: number): string =>
    column < textColumns ? cell.padEnd(widths[column]!) : cell.padStart(widths[column]!);
  return rows.map((row) => `  ${row.map(pad).join('  ')}`.trimEnd());
}

export function asText(blocks: Block[]): string {
  const lines = blocks.flatMap((block) => {
    if (block.kind === 'table') return alignedTable(block.rows, block.textColumns);
    if (block.kind === 'item') return [`  ${block.lead}`, ...block.lines.map((line) => `    ${line}`)];
    return block.kind === 'heading' ? ['', block.text] : [block.text];
  });
  return `${lines.map(printable).join('\n')}\n`;
}

function escapeMarkdown(text: string): string {
  // The joiner keeps a forge from making a mention or a link of it.
  return printable(text)
    .replace(/[\\`*_[\]<>|&~$#]/g, '\\$&')
    .replace(/@(?=\w)|:(?=\/\/)|www(?=\.)/g, '$&\u2060');
}

function markdownOf(block: Block): string {
  if (block.kind === 'item') {
    return [`- **${escapeMarkdown(block.lead)}**`, ...block.lines.map(escapeMarkdown)].join('  \n  ');
  }
  if (block.kind !== 'table')
    return { title: '## ', heading: '### ', paragraph: '' }[block.kind] + escapeMarkdown(block.text);
  const [header, ...rows] = block.rows.map((row) => row.map(escapeMarkdown));
  const rule = header!.map((_, column) => (column < block.textColumns ? '---' : '---:'));
  return [header!, rule, ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

export function asMarkdown(blocks: Block[]): string {
  return `${blocks.map(markdownOf).join('\n\n')}\n`;
}

/** A heading and its first rows, or nothing where there is no row. */
export function tableSection(
  heading: string,
  header: string[],
  rows: string[][],
  textColumns = 1,
  most = 15,
): Block[] {
  if (rows.length === 0) return [];
  return [
    { kind: 'heading', text: rows.length > most ? `${heading} (first ${most} of ${rows.length})` : heading },
    { kind: 'table', textColumns, rows: [header, ...rows.slice(0, most)] },
  ];
}

export function listSection(heading: string, items: Item[], most = 20): Block[] {
  if (items.length === 0) return [];
  return [
    {
      kind: 'heading',
      text: `${heading} (${items.length > most ? `first ${most} of ` : ''}${items.length})`,
    },
    ...items.slice(0, most).map((item): Block => ({ kind: 'item', ...item })),
  ];
}
