const WORD = /[\p{ID_Start}$_][\p{ID_Continue}$]*/gu;
const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends
  false finally for function if implements import in instanceof interface let new null package private protected
  public return static super switch this throw true try typeof var void while with yield`.split(/\s+/),
);

/** A name from the page as an identifier for a snippet. */
export function identifierOf(name: string, fallback = 'value'): string {
  const words = name.match(WORD) ?? [fallback];
  const joined = words.map((word, index) => (index === 0 ? word : capitalised(word))).join('');
  return RESERVED.has(joined) ? `${joined}Value` : joined;
}

export function capitalised(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

/** Gives out the identifiers of one snippet. They stay distinct when they are capitalised. */
export function distinctIdentifiers(): (name: string) => string {
  const taken = new Set<string>();
  return (name) => {
    const base = identifierOf(name);
    let identifier = base;
    for (let number = 2; taken.has(capitalised(identifier)); number++) identifier = `${base}${number}`;
    taken.add(capitalised(identifier));
    return identifier;
  };
}
