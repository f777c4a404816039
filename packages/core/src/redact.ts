import { state } from './state.ts';

export const REDACTED = '[redacted]';
const MAX_VERDICTS = 2000;

// Matched against a key in lower case without separators, so that `API_KEY`, `x-api-key` and `apiKey` are one.
const SECRET_KEY =
  /passw(?:or)?d|passphrase|passcode|secret|token|authori[sz]ation|cookie|(?:api|access|private|signing|encryption)key|credential|sessionid|cardnumber|creditcard|^(?:pass|pwd|auth|jwt|bearer|pin|otp|cv[cv]|ssn)$/;
const TOKEN_COUNT = /tokens|token[\W_]?count/i;

const SECRET_WORD = '(?:passw(?:or)?d|passphrase|pwd|secret|token|(?:api|access|private)[_-]?key|signature)';
const MAY_HOLD_SECRET = /[:=]|bearer|basic|eyJ/i;
// Each pattern starts on a literal and has no nested repetition, so matching is linear in the text.
const SECRETS_IN_TEXT: readonly (readonly [RegExp, string])[] = [
  [/:\/\/[^\s/?#"'<>]{1,2048}@/g, `://${REDACTED}@`],
  // A password may hold an unescaped `#`, `?` or `/`; digits and then one of those are a port.
  [/:\/\/[\w.%+-]{0,128}:(?!\d*[/?#])[^\s@"'<>]{1,256}@/g, `://${REDACTED}@`],
  [/\b((?:authorization|cookie)\\?["']?[ \t]{0,4}[:=][ \t]{0,4})(\\?["'])(?:(?!\2)[^\r\n])*/gi, `$1$2${REDACTED}`],
  [/\b((?:authorization|cookie)[ \t]{0,4}[:=][ \t]{0,4})[^\s"'\\][^\r\n]*/gi, `$1${REDACTED}`],
  [/\b(bearer[ \t]{1,4})(?!tokens?\b)[\w.~+/=-]+/gi, `$1${REDACTED}`],
  [/\b(Basic )(?=[A-Za-z]{0,64}[\d+/=]|[A-Za-z]{0,64}[a-z][A-Z])[A-Za-z\d+/]{8,}=*/g, `$1${REDACTED}`],
  [/(?<![\w-])eyJ[\w-]{8,}\.[\w-]{8,}(?:\.[\w-]*)?/g, REDACTED],
  [
    new RegExp(
      String.raw`(${SECRET_WORD}\\?["']?[ \t]{0,4}[:=][ \t]{0,4})(\\?["'])(?:\\\\|(?!\2)\\.|(?!\2)[^\r\n])*`,
      'gi',
    ),
    `$1$2${REDACTED}`,
  ],
  [new RegExp(String.raw`(${SECRET_WORD}(?:=|"?: ?(?=\d)|: ))(?!\[redacted])[^\s&;,"'\\]+`, 'gi'), `$1${REDACTED}`],
];

function normalize(key: string): string {
  return key.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}

/** Sets the keys and patterns that are redacted besides the built-in ones. */
export function setRedaction(extra: readonly (string | RegExp)[]): void {
  state.redaction = {
    keys: extra.flatMap((item) => (typeof item === 'string' ? [normalize(item)] : [])).filter(Boolean),
    patterns: extra.flatMap((item) =>
      typeof item === 'string' ? [] : [new RegExp(item.source, `${item.flags.replace(/[gy]/g, '')}g`)],
    ),
    verdicts: new Map(),
  };
}

/** Whether the value under `key` must be hidden. A number of tokens is a count, not a secret. */
export function isSecret(key: string, value?: unknown): boolean {
  const { keys, patterns, verdicts } = state.redaction;
  let secret = verdicts.get(key);
  if (secret === undefined) {
    const plain = normalize(key);
    secret =
      SECRET_KEY.test(plain) ||
      SECRET_KEY.test(normalize(key.slice(key.lastIndexOf('.') + 1))) ||
      keys.some((extra) => plain.includes(extra)) ||
      patterns.some((pattern) => key.search(pattern) >= 0);
    if (verdicts.size >= MAX_VERDICTS) verdicts.clear();
    if (key.length <= 128) verdicts.set(key, secret);
  }
  return secret && !(typeof value === 'number' && TOKEN_COUNT.test(key));
}

/** Hides bearer tokens, URL credentials, `password=…` pairs and whatever `redact` adds. */
export function redactText(text: string): string {
  let clean = text;
  if (MAY_HOLD_SECRET.test(clean)) {
    for (const [pattern, replacement] of SECRETS_IN_TEXT) clean = clean.replace(pattern, replacement);
  }
  const { keys, patterns } = state.redaction;
  if (keys.length > 0) {
    clean = clean.replace(
      /(?<![\w-])([\w-]{1,64})(=|": ?")(?!\[redacted])[^\s&;,"']+/g,
      (pair, key: string, sign: string) =>
        keys.some((extra) => normalize(key).includes(extra)) ? `${key}${sign}${REDACTED}` : pair,
    );
  }
  for (const pattern of patterns) clean = clean.replace(pattern, REDACTED);
  return clean;
}

/** `text`, redacted and then cut to `limit` characters. */
export function safeText(text: string, limit: number): string {
  if (text.length <= limit) return redactText(text);
  // Redacting past the cut first keeps a secret that straddles it from losing the part that gives it away.
  const window = text.slice(0, limit + 2304);
  const clean = redactText(window);
  const kept = clean.slice(0, window.length < text.length ? Math.max(0, Math.min(limit, clean.length - 2304)) : limit);
  // Joining copies the characters; a bare slice would keep the whole of a huge string alive.
  return kept === clean ? kept : [kept.toWellFormed(), '…'].join('');
}
