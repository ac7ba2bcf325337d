import { stepKey } from '../../src/protocol/paths.ts';
import { fieldOf } from './fields.ts';
import { behindProxies } from './proxies.ts';
import { shapeOf } from './shape.ts';

/** Why a value cannot be set. Its message is for the user. */
export class Refusal extends Error {}

/** Sets a value through its owner's own way of writing. It throws a `Refusal` before it has changed anything. */
export type ValueSetter = (steps: string[], value: unknown) => void;

/** A copy with one value replaced, as the app would make it. */
export function withValueAt(root: unknown, [step, ...rest]: string[], value: unknown): unknown {
  if (step === undefined) return value;
  const shape = shapeOf(behindProxies(root as object));
  if (shape !== 'plain' && shape !== 'array')
    throw new Refusal(
      'It lies in something other than a plain object or an array, which cannot be copied safely.',
    );
  const key = stepKey(step);
  const inner = withValueAt(fieldOf(root, key), rest, value);
  return shape === 'array'
    ? (root as unknown[]).with(Number(key), inner)
    : { ...(root as object), [key]: inner };
}
