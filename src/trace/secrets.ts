export const MASK = '‹masked›';

/** Under such a key every value is secret. */
const SECRET_KEY =
  /pass(?:word|wd|phrase|code)|secret|authori[sz]ation|credential|(?:api|access|private|signing|encryption|licen[cs]e)\W?key|(?:card|account)\W?number|\b(?:pass|pwd|pin|otp|totp|cvv|cvc|ssn|iban)\b/;

/** Under such a key text is secret. A number is more likely a count of cookies or tokens. */
const SECRET_TEXT_KEY =
  /\b(?:tokens?|jwt|bearer|csrf|xsrf|sid)\b|(?:access|auth|refresh|id)token|session\W?(?:id|key)|cookie\W?(?:header|jar|string)|(?:^|[.["]|set\W)cookies?(?:$|[.["])/;

const CREDENTIALS = [
  /\beyJ[\w-]{8,}(?:\.[\w-]*){0,4}/g,
  /\bBearer [\w.~+/=-]{6,}|\bBasic (?=[a-zA-Z]*[\d+/=]|[a-zA-Z]{16})[\w+/=]{8,}/g,
  /\b(?:[sr]k[-_](?:live|test|proj|ant)?[-_]?|gh[pousr]_|github_pat_|glpat-|xox[a-z]-|npm_|whsec_|ya29\.|AIza|A[KS]IA)[\w.-]{12,}/g,
  /-----BEGIN [A-Z ]{0,30}PRIVATE KEY[^"]*/g,
];
/** A long run is a key if it mixes digits and letters as no name does. */
const LONG_RUN = /[A-Za-z\d+_=-]{32,}/g;
const URL_USER = /(?<=:\/\/)[^\s/@"]{1,200}@/g;
const URL_TAIL = /(\b[a-z]{2,12}:\/\/[^\s?#"'`]{0,2000})(\?[^\s"'`]+|#[^\s"'`=?]{0,200}[=?][^\s"'`]*)/g;
const RELATIVE_QUERY = /[?#][\w.%[\]-]{1,80}=[^\s"]*/g;

function looksRandom(run: string): boolean {
  const isUuid = /^[\w-]{0,20}[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(run);
  return !isUuid && (run.match(/\d[a-z]|[a-z]\d/gi)?.length ?? 0) >= 4;
}

export type Secrecy = 'none' | 'text' | 'all';

/** How secret the values under a path or a name are. */
export function secrecyOf(pathOrName: string): Secrecy {
  const words = pathOrName
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .replaceAll('_', ' ')
    .toLowerCase();
  return SECRET_KEY.test(words) ? 'all' : SECRET_TEXT_KEY.test(words) ? 'text' : 'none';
}

export function maskUrl(url: string): string {
  return url.replace(URL_USER, `${MASK}@`).replace(/\?.+|#[^=?]*[=?].*/, (tail) => tail[0] + MASK);
}

/** Masks credentials and the queries of whole URLs, in code or prose. */
export function maskText(text: string): string {
  if (text.length < 10) return text;
  return CREDENTIALS.reduce((masked, shape) => masked.replace(shape, MASK), text)
    .replace(URL_USER, `${MASK}@`)
    .replace(URL_TAIL, (_, base: string, tail: string) => base + tail[0] + MASK)
    .replace(LONG_RUN, (run) => (looksRandom(run) ? MASK : run));
}

/** An object's preview names only its keys, and null or a boolean tells no secret. */
export function maskPreview(preview: string, secrecy: Secrecy): string {
  const isText = preview.startsWith('"') || preview.startsWith('Symbol(');
  if (secrecy === 'all' ? isText || /^-?\d/.test(preview) : secrecy === 'text' && isText) return MASK;
  return isText ? maskText(preview).replace(RELATIVE_QUERY, (query) => query[0] + MASK) : maskText(preview);
}
