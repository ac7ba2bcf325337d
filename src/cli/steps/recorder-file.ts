import { parse, parseStep, type Step, StepType, type UserFlow } from '@puppeteer/replay';
import { InputError } from '../../input-error.ts';
import { messageOf } from '../error-text.ts';

/** The named keys of a US keyboard, which are all that Playwright can press. */
const NAMED_KEY =
  /^(?:(?:Shift|Control|Alt|Meta)(?:Left|Right)?|AltGraph|Enter|Tab|Space|Backspace|Delete|Insert|Escape|Home|End|Page(?:Up|Down)|Arrow(?:Up|Down|Left|Right)|(?:Caps|Num|Scroll)Lock|ContextMenu|PrintScreen|Pause|F(?:[1-9]|1[0-2])|Key[A-Z]|Digit\d)$/;
/** These begin a composed character, which the next `change` step brings. */
export const SILENT_KEYS = ['Dead', 'Process', 'Unidentified'];
const PAGE_URL = /^(?:https?|file):/;

/** Why the step cannot be run, if it cannot. */
function obstacleOf(step: Step, isLast: boolean): string | undefined {
  const isElsewhere = 'target' in step && step.target !== undefined && step.target !== 'main';
  if (isElsewhere && !URL.canParse(step.target!)) return `its target is neither "main" nor a frame's URL`;
  if ('selectors' in step && step.selectors?.some((selector) => selector.length === 0))
    return 'one of its selectors is empty';
  switch (step.type) {
    case StepType.CustomStep:
      return `only the extension that added "${step.name}" can run it`;
    case StepType.Close:
      return isLast && !isElsewhere
        ? undefined
        : 'it closes a tab, and a recording follows one tab to its end';
    case StepType.Navigate:
      return isElsewhere ? 'it is in another tab, and a recording follows one tab' : undefined;
    case StepType.Click:
    case StepType.DoubleClick:
      return step.button === 'back' || step.button === 'forward'
        ? `the mouse's ${step.button} button cannot be pressed`
        : undefined;
    case StepType.KeyDown:
    case StepType.KeyUp:
      return /^.$/u.test(step.key) || NAMED_KEY.test(step.key) || SILENT_KEYS.includes(step.key)
        ? undefined
        : `the key "${step.key}" cannot be pressed`;
    default:
      return undefined;
  }
}

/** How many steps lead to the app's page. Chrome often begins with its own New Tab page. */
export function openingLength(steps: Step[]): number {
  const isSetUp = (step: Step): boolean =>
    step.type === StepType.SetViewport ||
    step.type === StepType.EmulateNetworkConditions ||
    (step.type === StepType.Navigate && !PAGE_URL.test(step.url));
  const first = steps.findIndex((step) => !isSetUp(step));
  return first < 0 ? steps.length : first + Number(steps[first]!.type === StepType.Navigate);
}

/** Checks every step now, so that none is found wanting after the browser has started. */
export function readFlow(json: unknown): UserFlow {
  const { steps: listed } = (json ?? {}) as { steps?: unknown };
  if (!Array.isArray(listed))
    throw new InputError(`it is not an export of Chrome's Recorder: it has no "steps".`);
  // The parser's own errors do not say which step they are about.
  const steps = listed.map((step: unknown, index) => {
    try {
      return parseStep(step);
    } catch (error) {
      throw new InputError(`step ${index + 1} is not valid: ${messageOf(error)}.`);
    }
  });
  const opening = openingLength(steps);
  steps.forEach((step, index) => {
    const leavesWeb = index >= opening && step.type === StepType.Navigate && !PAGE_URL.test(step.url);
    const obstacle = leavesWeb
      ? 'it does not go to a web page'
      : obstacleOf(step, index === steps.length - 1);
    if (obstacle) throw new InputError(`step ${index + 1} (${step.type}) cannot be run: ${obstacle}.`);
  });
  try {
    return parse(json);
  } catch (error) {
    throw new InputError(`${messageOf(error)}.`);
  }
}
