// An RxJS operator keeps no name at run time, so the order of a pipe is read from the text of the class.
import type { SubscriptionEvent } from '../../../src/protocol/events.ts';
import { argumentsAt, codeOnly } from '../../values/code-text.ts';
import { textOfClass } from './class-text.ts';

type TakeUntil = NonNullable<SubscriptionEvent['listens']>['takeUntil'];

/** These end when their source does, so they may follow `takeUntil`. */
const ENDS_WITH_SOURCE =
  /^(?:map|filter|tap|finalize|scan|reduce|take|takeWhile|skip|first|last|toArray|startWith|pairwise|distinct\w*|debounceTime|throttleTime|delay|defaultIfEmpty|withLatestFrom|share)$/;
const MOST_ANSWERS = 200;
const answers = new WeakMap<object, Map<string, TakeUntil>>();

/** A bundler may write `takeUntil(…)` as `takeUntil2(…)` or `(0, rxjs.takeUntil)(…)`. */
const operatorName = (code: string): string => /([A-Za-z]+)\d*\)?\(/.exec(code)?.[1] ?? 'another operator';

/** The operators of each `a.pipe(…).pipe(…)`, and where it starts and ends. */
function pipesIn(text: string): { operators: string[]; start: number; end: number }[] {
  const pipes: ReturnType<typeof pipesIn> = [];
  for (const { 0: found, index } of text.matchAll(/\s*\.pipe\(/g)) {
    const { list, end } = argumentsAt(text, index + found.length);
    const operators = list.map(operatorName);
    const before = pipes.find((pipe) => pipe.end === index);
    if (before) Object.assign(before, { operators: [...before.operators, ...operators], end });
    else pipes.push({ operators, start: index, end });
  }
  return pipes;
}

function read(text: string, callback: string): TakeUntil {
  const code = codeOnly(text);
  const pipes = pipesIn(code);
  const calls = [...code.matchAll(/\s*\.subscribe\(/g)].filter(({ 0: found, index }) => {
    const given = argumentsAt(text, index + found.length).list[0] ?? '';
    return callback === '' ? given === '' : given.includes(callback);
  });
  const orders = calls.map(({ index }): TakeUntil => {
    // The pipe may have been put in a field or a variable first.
    const name = /[\w$]+$/.exec(code.slice(Math.max(0, index - 100), index))?.[0];
    const assigned = name ? code.indexOf(`${name} = `) : -1;
    const pipe =
      assigned === -1
        ? pipes.find(({ end }) => end === index)
        : pipes.find(({ start }) => start > assigned && !code.slice(assigned, start).includes(';'));
    const operators = pipe?.operators ?? [];
    const at = operators.findLastIndex((operator) =>
      /^(?:takeUntil(?:Destroyed)?|untilDestroyed)$/.test(operator),
    );
    if (at === -1) return undefined;
    return {
      name: operators[at]!,
      before: operators.slice(at + 1).find((next) => !ENDS_WITH_SOURCE.test(next)),
    };
  });
  // Two calls with the same callback cannot be told apart.
  return new Set(orders.map((order) => JSON.stringify(order))).size === 1 ? orders[0] : undefined;
}

/** The `takeUntil` in the pipe that this class subscribes to with this callback, if it has one. */
export function takeUntilOf(type: unknown, callback: string): TakeUntil {
  if (typeof type !== 'function') return undefined;
  const known = answers.get(type) ?? new Map<string, TakeUntil>();
  if (!known.has(callback) && known.size < MOST_ANSWERS)
    answers.set(type, known.set(callback, read(textOfClass(type), callback)));
  return known.get(callback);
}
