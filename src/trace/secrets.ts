// What is taken for a secret by its key or its shape. `secret-finder.ts` finds those that are known by their origin.

export const MASK = '‹masked›';

/** Under such a key every value is secret. */
const SECRET_KEY =
  /pass(?:word|wd|phrase|code)|secret|authori[sz]ation|credential|(?:api|access|private|signing|encryption|licen[cs]e)\W?key|(?:card|account)\W?number|\b(?:pass|pwd?|pin|otp|totp|cvv|cvc|ssn|iban)\b/;

/** Under such a key text is secret. A number is more likely a count of cookies or tokens. */
const SECRET_TEXT_KEY =
  /\b(?:tokens?|jwt|bearer|csrf|xsrf|sid)\b|(?:access|auth|refresh|id)token|session\W?(?:id|key)|cookie\W?(?:header|jar|string)|(?:^|[.["]|set\W)cookies?(?:$|[.["])/;

const CREDENTIALS = [
  /\beyJ[\w-]{8,}(?:\.[\w-]*){0,4}/g,
  /\bBearer [\w.~+/=-]{6,}|\bBasic (?=[a-zA-Z]*[\d+/=]|[a-zA-Z]{16})[\w+/=]{8,}/g,
  /\b(?:[sr]k[-_](?:live|test|proj|ant)?[-_]?|gh[pousr]_|github_pat_|glpat-|xox[a-z]-|npm_|whsec_|ya29\.|AIza|A[KS]IA)[\w.-]{12,}/g,
  /-----BEGIN [A-Z ]{0,30}PRIVATE KEY[^"]*/g,
];
/** Such as `reset-token-8f3k`. */
const SELF_NAMED =
  /\b(?:[a-z]{1,20}[-_]){0,3}(?:token|secret|session)[-_](?=[\w-]{0,40}\d)(?=\d*[a-z])[\w-]{3,}/gi;
/** A long run is a key if it mixes digits and letters as no name does. A preview may have cut it short. */
const LONG_RUN = /[A-Za-z\d+_=-]{32,}|[A-Za-z\d+_=-]{16,}(?=…)/g;
const CARD_NUMBER =
  /(?<![\w.-])(?:[3-6]\d{3}|2[2-7]\d\d)([ -]?)(?:\d{4}\1\d{4}\1\d{4}|\d{6}\1\d{5})(?![\w-]|\.\d)/g;
const URL_USER = /(?<=:\/\/)[^\s/@"]{1,200}@/g;
const URL_TAIL = /(\b[a-z]{2,12}:\/\/[^\s?#"'`]{0,2000})(\?[^\s"'`]+|#[^\s"'`=?]{0,200}[=?][^\s"'`]*)/g;
const RELATIVE_QUERY = /[?#][\w.%[\]-]{1,80}=(?:[^\s"']|'(?=[^\s"/,}\]]))*/g;
/** `password: x`, `token=x` or `"pin":"x"`, whose quotes may be escaped. */
const LABELLED_VALUE =
  /([\p{L}_][\p{L}_-]{0,30})((?:\\?["″])? ?[:=] ?)(\\"[^"]*"?|"[^"]*"?|'[^']*'?|[^\s;,&"{}[\]]+)/gu;

function looksRandom(run: string): boolean {
  const isUuid = /^[\w-]{0,20}[\da-f]{8}(?:-[\da-f]{4}){2}-[\da-f-]{0,17}$/i.test(run);
  return !isUuid && (run.match(/\d[a-z]|[a-z]\d/gi)?.length ?? 0) >= 4;
}

/** The last digit of a card's number is the Luhn sum of the others. */
function hasCheckDigit(number: string): boolean {
  const digits = number.match(/\d/g)!.map(Number).reverse();
  const doubled = digits.map((digit, index) => (index % 2 === 0 ? digit : 2 * digit - (digit > 4 ? 9 : 0)));
  return doubled.reduce((sum, digit) => sum + digit) % 10 === 0;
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

export function strongest(...levels: (Secrecy | undefined)[]): Secrecy {
  return levels.includes('all') ? 'all' : levels.includes('text') ? 'text' : 'none';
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
    .replace(LONG_RUN, (run) => (looksRandom(run) ? MASK : run))
    .replace(CARD_NUMBER, (number) => (hasCheckDigit(number) ? MASK : number));
}

function maskLabelled(whole: string, label: string, separator: string, value: string): string {
  const secrecy = secrecyOf(label);
  if (secrecy === 'none') return label + separator + value.replace(LABELLED_VALUE, maskLabelled);
  const isKept =
    /^(?:true|false|null|undefined)$/.test(value) || (secrecy === 'text' && /^-?[\d.]+$/.test(value));
  return isKept ? whole : label + separator + MASK;
}

/** For the app's data, which also has relative URLs, and values with their labels. In code those shapes mean other things. */
export function maskData(text: string): string {
  const masked = maskText(text)
    .replace(RELATIVE_QUERY, (query) => query[0] + MASK)
    .replace(SELF_NAMED, MASK);
  return /[:=]/.test(masked) ? masked.replace(LABELLED_VALUE, maskLabelled) : masked;
}

/** An object's preview names only its keys, and null or a boolean tells no secret. */
export function maskPreview(preview: string, secrecy: Secrecy): string {
  const isText = preview.startsWith('"') || preview.startsWith('Symbol(');
  if (secrecy === 'all' ? isText || /^-?\d/.test(preview) : secrecy === 'text' && isText) return MASK;
  return isText
    ? preview.replace(/^("?)([^]*?)("?)$/, (_, a, text: string, b) => a + maskData(text) + b)
    : maskText(preview);
}
