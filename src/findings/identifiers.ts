/** A name from the page as an identifier for a snippet. */
export function identifierOf(name: string, fallback = 'value'): string {
  const words = name.match(/[A-Za-z_$][\w$]*/g) ?? [fallback];
  return words.map((word, index) => (index === 0 ? word : capitalised(word))).join('');
}

export function capitalised(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}
