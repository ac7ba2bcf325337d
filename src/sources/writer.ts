// Finds the line of the app's own code in the stack of a write.
import type { Write, WriteFrame } from '../protocol/events.ts';
import { namedFunctionAround, withoutNumber } from './names.ts';
import { packageFileAt } from './origin.ts';
import type { PageScripts } from './page-scripts.ts';
import type { Place } from './place.ts';
import { spotOf } from './syntax/spot.ts';
import { hasOtherInputs, passesOn } from './write-site.ts';

export type Writer = Pick<Write, 'name' | 'source' | 'unknownReason' | 'package' | 'hasOtherInputs'>;

const NO_MAP = "Its script has no source map, so the app's code cannot be told from a library's.";
/** Angular's compiler names a template's listener `Cart_Template_button_click_0_listener`. */
const TEMPLATE_LISTENER = /^_?([A-Za-z\d$]+)_.*_([A-Za-z]+)_\d+_listener\d*$/;
const REAL_NAME = /^(?!(?:eval|current|anonymous)$)[A-Za-z_$][\w$]{2,}$/;

/** A frame's name may be a minifier's, or V8's guess from the code nearby. A real one is written before the place. */
function nameAt(place: Place, { name }: WriteFrame): string {
  if (TEMPLATE_LISTENER.test(name)) return name.replace(TEMPLATE_LISTENER, '$2 listener of $1');
  const spot = spotOf(place);
  const written = [name, withoutNumber(name)].find(
    (word) => REAL_NAME.test(word) && (spot?.syntax.hasNameBefore(word, spot.offset) ?? true),
  );
  return written ?? namedFunctionAround(place) ?? 'anonymous';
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
      return { name: nameAt(own, frame), source: own.location, hasOtherInputs: other || undefined };
    }
  }
  const name = (library ?? framework)?.package;
  const from = name ?? (library || framework ? 'a library' : 'the console or another tool');
  return { package: name, unknownReason: `It came from ${from}, with none of the app's code on the stack.` };
}
