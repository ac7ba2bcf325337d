// Whether a render was needed can depend on whose effect it ran. The page cannot tell, and a source map can.
import type { Batch, CodeMark, Origin, RenderGroup } from '../protocol/events.ts';

type OriginOf = (code: CodeMark) => Promise<Origin | undefined>;

async function decide(group: RenderGroup, originOf: OriginOf): Promise<void> {
  const { effects, otherwise } = group.undecided!;
  const origins = await Promise.all(effects.map(originOf));
  const verdicts = effects.map(({ verdictIfAppCode }, index) =>
    origins[index] === 'app' ? verdictIfAppCode : origins[index] ? otherwise : 'unknown',
  );
  group.verdict = verdicts.includes('needed')
    ? 'needed'
    : verdicts.includes('unknown')
      ? 'unknown'
      : otherwise;
  delete group.undecided;
}

/** Gives the batch's undecided renders their verdicts. Undefined for a batch that has none, and need not wait. */
export function decideVerdicts({ events }: Batch, originOf: OriginOf): Promise<unknown> | undefined {
  const groups = events.flatMap((event) =>
    event.type === 'commit' ? event.renders.filter(({ undecided }) => undecided) : [],
  );
  return groups.length === 0 ? undefined : Promise.all(groups.map((group) => decide(group, originOf)));
}
