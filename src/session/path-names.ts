// The page may know a Jotai atom only as `atom7`. Its source map knows it as `cartAtom`, and that goes into each path.
import type { Batch, LensEvent, QuestionOf } from '../protocol/events.ts';
import type { ValueRow } from '../protocol/fields.ts';
import { childPath, pathSteps } from '../protocol/paths.ts';

type NameOf = (question: QuestionOf<'store-use'>) => Promise<string | undefined>;

/** The first step of a path, in the page and here. */
type Steps = Map<string, string>;

function withStep(path: string, steps: Steps): string {
  const [first = ''] = pathSteps(path);
  return (steps.get(first) ?? first) + path.slice(first.length);
}

export class PathNames {
  private readonly byStream = new Map<string, Map<number, Steps>>();

  /** Looks up the names that a batch asks for. Undefined for one that asks for none, and need not wait. */
  learn({ stream, events }: Batch, nameOf: NameOf): Promise<unknown> | undefined {
    const clues = events
      .flatMap((event) => (event.type === 'clues' ? event.clues : []))
      .flatMap(({ ids, question }) =>
        question.kind === 'store-use' && question.use.path ? { ids, question, path: question.use.path } : [],
      );
    if (clues.length === 0) return undefined;
    const providers = this.byStream.get(stream) ?? new Map<number, Steps>();
    this.byStream.set(stream, providers);
    return Promise.all(
      clues.map(async ({ ids, question, path }) => {
        const name = await nameOf(question);
        for (const id of name === undefined ? [] : ids) {
          const steps = providers.get(id) ?? new Map<string, string>();
          const taken = new Set(steps.values());
          let step = childPath('', name!);
          // A family makes many atoms at one line.
          for (let number = 2; taken.has(step); number++) step = childPath('', `${name}_${number}`);
          if (!steps.has(path)) providers.set(id, steps.set(path, step));
        }
      }),
    );
  }

  renamed(batch: Batch): Batch {
    if (!this.byStream.has(batch.stream)) return batch;
    const events = batch.events.map((event) => this.renamedEvent(batch.stream, event));
    if (events.some(({ type }) => type === 'close')) this.byStream.delete(batch.stream);
    return { ...batch, events };
  }

  renamedRows(stream: string, provider: number, rows: ValueRow[]): ValueRow[] {
    const steps = this.byStream.get(stream)?.get(provider);
    if (!steps) return rows;
    // The preview of the whole state lists its keys.
    const previewOf = ({ path, preview }: ValueRow): string =>
      path === '' ? preview.replace(/\w+/g, (key) => steps.get(key) ?? key) : preview;
    return rows.map((row) => ({ ...row, path: withStep(row.path, steps), preview: previewOf(row) }));
  }

  /** The path by which to ask the page. */
  inPage(stream: string, provider: number, path: string): string {
    const steps = this.byStream.get(stream)?.get(provider) ?? [];
    return withStep(path, new Map([...steps].map(([inPage, here]) => [here, inPage])));
  }

  private renamedEvent(stream: string, event: LensEvent): LensEvent {
    const provider = 'provider' in event ? event.provider : undefined;
    const steps = provider == null ? undefined : this.byStream.get(stream)?.get(provider);
    if (!steps) return event;
    const rename = (path: string): string => withStep(path, steps);
    const rowsOf = (rows: ValueRow[]): ValueRow[] => this.renamedRows(stream, provider!, rows);
    if (event.type === 'subscription') return { ...event, paths: event.paths && event.paths.map(rename) };
    if (event.type === 'value') return { ...event, rows: rowsOf(event.rows) };
    if (event.type !== 'change') return event;
    const paths = event.paths.map((each) => ({
      ...each,
      path: rename(each.path),
      rows: each.rows && rowsOf(each.rows),
    }));
    return { ...event, paths, recreated: event.recreated?.map(rename) };
  }
}
