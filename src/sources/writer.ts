// Finds the line of the app's own code in the stack of a write.
import type { Write, WriteFrame } from '../protocol/events.ts';
import { namedFunctionAround } from './names.ts';
import { packageFileAt } from './origin.ts';
import type { PageScripts } from './page-scripts.ts';
import type { Place } from './place.ts';

export type Writer = Pick<Write, 'name' | 'source' | 'unknownReason' | 'package' | 'hasOtherInputs'>;

const NO_MAP = "Its script has no source map, so the app's code cannot be told from a library's.";
/** Angular's compiler names a template's listener `Cart_Template_button_click_0_listener`. */
const TEMPLATE_LISTENER = /^_?([A-Za-z\d$]+)_.*_([A-Za-z]+)_\d+_listener\d*$/;
const REAL_NAME = /^(?!(?:eval|current|anonymous)$)[A-Za-z_$][\w$]{2,}$/;
/** `setLog((log) => …)` and `setLog([...log, line])` build on what was there. */
const BUILDS_ON_STATE = /^[\w$.]*\(\s*(?:\(?[\w$]+\)?\s*=>|function\b|[[{]\s*\.\.\.)/;
const CALLS_EACH = /^forEach\(\(?(\w+)\)?\s*=>\s*\{?\s*\1\(/;
const READS_OUTSIDE =
  /\.current\b|\b(?:document|window|localStorage|sessionStorage|Date|performance|Math\.random|new [A-Z])/;

/** A store's middleware, and the loop over a home-made store's listeners, are the app's code but only pass a write on. */
function passesOn({ before = '', after = '' }: Place): boolean {
  const called = before.trimEnd().endsWith('.') ? undefined : /^(\w+)\(/.exec(after)?.[1];
  if (called === undefined) return CALLS_EACH.test(after);
  const loop = new RegExp(String.raw`(?:\b(?:const|let) ${called} of\b|\.forEach\(\(?${called}\b)[^;]*$`);
  return called === 'next' || loop.test(before);
}

/** A frame's name may be a minifier's, or V8's guess from the code nearby. A real one is written before the place. */
function nameAt(place: Place, { name }: WriteFrame): string {
  const { file, source } = place;
  const before = file?.content.text.slice(0, file.content.offsetAt(source.line, source.column));
  // A bundler numbers the second function of one name.
  const written = [name, name.replace(/\d+$/, '')].find(
    (word) => REAL_NAME.test(word) && (before?.includes(word) ?? true),
  );
  const found = TEMPLATE_LISTENER.test(name) ? name : (written ?? namedFunctionAround(place) ?? 'anonymous');
  return found.replace(TEMPLATE_LISTENER, '$2 listener of $1');
}

function hasOtherInputs({ before = '', after = '' }: Place): boolean {
  const inEffect = before.split(/\b(?:use\w*Effect|effect)\(/).at(-1)! + after.split('\n')[0]!;
  return BUILDS_ON_STATE.test(after) || READS_OUTSIDE.test(inEffect);
}

/** In an effect or a render, what lies beyond the framework's own frames only started that work. */
export async function writerIn(
  frames: WriteFrame[],
  during: Write['during'],
  scripts: PageScripts,
): Promise<Writer> {
  const isFrameworksWork = during === 'effect' || during === 'render';
  let library: Partial<Place> | undefined;
  let framework: Partial<Place> | undefined;
  for (const frame of frames) {
    const { url, line, column } = frame;
    const known = packageFileAt(url);
    const place: Partial<Place> = known?.package ? known : await scripts.placeOf({ url, line, column });
    if (place.origin === undefined) return { unknownReason: NO_MAP };
    if (place.origin === 'library') library = library?.package && !isFrameworksWork ? library : place;
    else if (place.origin === 'framework') {
      if (library && isFrameworksWork) break;
      framework ??= place;
    } else if (!passesOn(place as Place)) {
      const own = place as Place;
      const other = during === 'effect' && hasOtherInputs(own);
      return { name: nameAt(own, frame), source: own.source, hasOtherInputs: other || undefined };
    }
  }
  const name = (library ?? framework)?.package;
  const from = name ?? (library || framework ? 'a library' : 'the console or another tool');
  return { package: name, unknownReason: `It came from ${from}, with none of the app's code on the stack.` };
}
