import { groupBy } from '../group-by.ts';
import type { Screen, ScreenRequest } from '../protocol/screen.ts';
import { isUncomparable } from '../trace/mask-screen.ts';
import { listOf } from '../wording.ts';
import { changedFields } from './changes/change.ts';
import type { Pair } from './changes/pair-up.ts';
import { describeField, shownValue } from './describe-changes.ts';
import { type Difference, type Excuse, whenOf } from './difference.ts';
import { clocksAt } from './noise/noise.ts';
import { differsOnlyIn, varyingWords } from './noise/words.ts';
import type { VerifiedRun } from './verified-run.ts';

interface Sent extends ScreenRequest {
  /** Of its screen. */
  index: number;
  whole: string;
}

type FieldChange = ReturnType<typeof changedFields>[number];

/** Of the same read, only the first counts: fewer repeats are a gain, and a poll repeats more in a slower run. */
function sentIn({ screens, afterWaits }: VerifiedRun, count: number): Sent[] {
  const all = screens.slice(0, count).flatMap((screen, index) =>
    [...(screen.requests ?? []), ...(afterWaits.get(index)?.requests ?? [])].map((request) => {
      const { method, path, fields } = request;
      return { ...request, index, whole: JSON.stringify([method, path, Object.entries(fields).sort()]) };
    }),
  );
  return [...groupBy(all, (sent) => (sent.isRead ? sent.whole : sent)).values()].map(([first]) => first);
}

const changesOf = (old: Sent, next: Sent): FieldChange[] =>
  changedFields({ ...old.fields, path: old.path }, { ...next.fields, path: next.path });

/** Answers come in any order, so requests pair by what they hold, and only then by their step. */
function pairRequests(olds: Sent[], news: Sent[]): Pair<Sent>[] {
  const targetOf = ({ method, path }: Sent): string => `${method} ${path}`;
  const nearest = (sent: Sent, others: Sent[] = []): Sent | undefined =>
    others.toSorted((a, b) => changesOf(sent, a).length - changesOf(sent, b).length)[0];
  const [left, counterparts] = [new Set(olds), new Map<Sent, Sent | undefined>()];
  for (const keyOf of [
    (it: Sent) => `${it.index} ${it.whole}`,
    (it: Sent) => it.whole,
    (it: Sent) => `${it.index} ${targetOf(it)}`,
    targetOf,
    (it: Sent) => `${it.index} ${it.method} ${it.path.split('/').length}`,
  ]) {
    const candidates = groupBy(left, keyOf);
    for (const next of news.filter((it) => !counterparts.has(it))) {
      const old = nearest(
        next,
        candidates.get(keyOf(next))?.filter((it) => left.has(it)),
      );
      if (old && left.delete(old)) counterparts.set(next, old);
    }
  }
  // A poll that tells the time makes another read each time, and one run has more of them.
  const sameRead = (sent: Sent, others: Sent[]): Sent | undefined =>
    sent.isRead
      ? nearest(
          sent,
          others.filter((it) => targetOf(it) === targetOf(sent)),
        )
      : undefined;
  return [
    ...news.map((next): Pair<Sent> => [counterparts.get(next) ?? sameRead(next, olds), next]),
    ...[...left].map((old): Pair<Sent> => [old, sameRead(old, news)]),
  ];
}

function differenceOf([old, next]: Pair<Sent>, changes: FieldChange[], screen: Screen): Difference {
  const { method, path } = (next ?? old)!;
  const element = `${method} ${shownValue(path, screen)}`;
  const shown = changes.map(({ name, before, after }) => ({
    name: screen.hashed ? 'part' : name,
    before: shownValue(before, screen),
    after: shownValue(after, screen),
  }));
  const clauses = shown.map(({ name, before, after }) => describeField(name, before, after));
  const clause = !old
    ? 'is sent, and was not before'
    : !next
      ? 'is no longer sent'
      : listOf(clauses) || `is sent in another step`;
  const values = shown[0] ?? { before: old ? element : null, after: next ? element : null };
  const message = `${element} ${clause}.`;
  return { ...whenOf(screen), kind: 'request', element, message, before: values.before, after: values.after };
}

/** How the requests up to screen `count` differ. Those left out have a `reason`. */
export function requestDifferences(
  before: VerifiedRun,
  first: VerifiedRun,
  second: VerifiedRun | undefined,
  count: number,
  ignoreRequest: string[],
): Difference[] {
  const news = sentIn(first, count);
  // A path in a trace with no values is a hash, which only a new run can have matched.
  const marked = new Set(news.flatMap(({ path, ignored }) => (ignored ? path : [])));
  const isIgnored = (path: string): boolean =>
    marked.has(path) || ignoreRequest.some((it) => path.includes(it));
  const twins =
    second && second.screens.length >= count ? pairRequests(sentIn(second, count), news) : undefined;
  return pairRequests(sentIn(before, count), news).flatMap((pair): Difference[] => {
    const [old, next] = pair;
    const { index, path, isRead } = (next ?? old)!;
    const as = (changes: FieldChange[], reason?: Excuse): Difference => ({
      ...differenceOf(pair, changes, first.screens[index]!),
      reason: isIgnored(path) ? 'ignored' : reason,
    });
    if (!old || !next) {
      const isOnlyInOne = twins?.some(([other, own]) => own === next && other?.whole === old?.whole);
      return [as([], isOnlyInOne ? 'varies' : undefined)];
    }
    // A poll's reads pair by chance, so what varies in one of them does in all.
    const isLike = (own: Sent): boolean => own === next || (own.isRead === true && own.path === next.path);
    const inTwins = (twins ?? []).flatMap(([other, own]) =>
      other && own && isLike(own) ? changesOf(other, own) : [],
    );
    const varies = ({ name, before: was, after: is }: FieldChange): boolean =>
      inTwins.some(({ name: other, before: third, after: own }) => {
        if (other !== name) return false;
        if (was === null || is === null || third === null) return (was === null) === (third === null);
        return differsOnlyIn(was, is, varyingWords(own ?? is, third), clocksAt(before, first, index));
      });
    const groups = groupBy(changesOf(old, next), varies);
    const secret = Object.entries(next.fields).filter(([, value]) => isUncomparable(value));
    return [
      ...[...groups].map(([isVarying, changes]) => as(changes, isVarying ? 'varies' : undefined)),
      ...(groups.size === 0 && old.index !== index && !isRead ? [as([], 'late')] : []),
      ...secret.map(([name]) => {
        const difference = as([], 'masked');
        return { ...difference, message: `${difference.element} holds a secret in ${name}.` };
      }),
    ];
  });
}
