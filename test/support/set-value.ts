/** As the panel's "Try a value" does. Resolves with why it was refused, or with null. */
export function setValue({ session }, name: string, path: string, value: unknown) {
  const { providers, consumers } = session.model;
  const { document, facts } =
    [...providers].find((it) => [it.facts.token, it.facts.store?.library].includes(name)) ??
    [...consumers].find((it) => it.definition.facts.name === name);
  return session.ask(
    { type: 'set', stream: document.stream, provider: facts.id, path, value },
    (reply) => reply?.refusal,
  );
}
