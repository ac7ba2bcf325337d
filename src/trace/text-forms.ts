// The forms in which one text can reach a trace.

const inJson = (text: string): string => JSON.stringify(text).slice(1, -1);

/** As it is, in a preview, in JSON within a preview, in a query's key, and in a URL or a form's body. */
export function writtenForms(text: string): string[] {
  if (/^[\w-]*$/.test(text)) return [text];
  const whole = text.replace(/\p{Surrogate}/gu, '\uFFFD');
  const inUrl = [
    encodeURIComponent(whole),
    encodeURI(whole),
    new URLSearchParams([['', whole]]).toString().slice(1),
  ];
  return [
    text,
    inJson(text),
    inJson(inJson(text)),
    text.replaceAll('"', '″'),
    ...inUrl,
    encodeURIComponent(inJson(whole)),
  ];
}

/** What an app commonly makes of a field's text: it trims it, changes its case, or groups a card's digits. */
export function tidiedForms(text: string): string[] {
  const forms = [text, text.trim(), text.trim().replace(/\s+/g, ' '), text.toLowerCase(), text.toUpperCase()];
  if (!/^\d[\d /-]*$/.test(text)) return forms;
  const digits = text.replace(/\D/g, '');
  return [...forms, digits, ...[' ', '-'].map((gap) => digits.replace(/\d{4}(?=\d)/g, `$&${gap}`))];
}

export function base64Of(text: string): string {
  return btoa(Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join(''));
}
