import { shared } from '../runtime/shared.ts';
import { state } from '../runtime/state.ts';

export const REDACTED = '[redacted]';

const MAX_VERDICTS = 2000;

// Matched against a key in lower case without separators, so that `API_KEY`, `x-api-key` and `apiKey` are one.
const ANYWHERE =
  /passw(?:or)?d|passphrase|passcode|secret(?!ar)|token(?!i[sz]|type)|authori[sz]ation|cookie|(?:api|access|private|signing|encryption|master|session|license|ssh|account|subscription)key|credential|sess(?:ion)?id|connectsid|cardnumber|creditcard|codeverifier|clientassertion|samlresponse/;
// Too short to look for inside other words: `pass` is in `passenger`, and `auth` in `author`.
const LAST_WORD = /^(?:pass|pwd?|auth|jwt|bearer|pin|otp|cv[cv]|ssn|signature|sig)$/;
const KEY_OF_A_SERVICE =
  /(?:stripe|openai|aws|app|client|auth|hmac|aes|jwt|webhook|service|servicerole|admin|shared|functions|deploy|consumer)key$/;
/** In capitals it is an environment variable, and most of those that end so hold a secret. */
const VARIABLE = /^[A-Z][A-Z\d_]*_(?:KEY(?:_BASE|_?\d)?|SALT|PAT)$/;
const ORDINARY_VARIABLE =
  /^ERR?_|(?:^|_)(?:PUBLIC|PUBLISHABLE|CACHE|PRIMARY|FOREIGN|UNIQUE|SORT|PARTITION|RANGE|ROW|SHARD|ROUTING|IDEMPOTENCY|OBJECT|LOCK|STORAGE_ITEM|DUPLICATE|INVALID|MISSING|UNKNOWN|SUCH)_KEY$/;
const TOKEN_COUNT = /tokens|token[\W_]?count/i;

function normalize(key: string): string {
  return key
    .replace(/%(?:5F|2D|20)/gi, '')
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

function lastWord(key: string): string {
  const words = key.slice(-32).match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])/g);
  return words?.at(-1)?.toLowerCase() ?? '';
}

const revealed = shared<{ keys: ReadonlySet<string> }>('revealedKeys', () => ({ keys: new Set() }));

/** Sets the keys and patterns that are redacted besides the built-in ones, and the keys that are no secrets. */
export function setRedaction(extra: readonly (string | RegExp)[], reveal: readonly string[] = []): void {
  revealed.keys = new Set(reveal.map(normalize).filter(Boolean));
  // Always a new object: whoever keeps something redacted knows by its identity when that has gone stale.
  state.redaction = {
    keys: extra.flatMap((item) => (typeof item === 'string' ? [normalize(item)] : [])).filter(Boolean),
    patterns: extra.flatMap((item) =>
      typeof item === 'string' ? [] : [new RegExp(item.source, `${item.flags.replace(/[gy]/g, '')}g`)],
    ),
    verdicts: new Map(),
  };
}

/** Changes with the settings of redaction. */
export function redactionInForce(): unknown {
  return state.redaction;
}

/** Whether `reveal` names the whole of `key`. A part is not enough, or revealing `id` would show every session's. */
export function isRevealed(key: string): boolean {
  return revealed.keys.size > 0 && revealed.keys.has(normalize(key));
}

/** The names in `user[password][0]` or `user.password.new`, as forms and queries spell what is nested. */
export function partsOf(key: string): string[] {
  return key.split(/[[\]."']+/).filter(Boolean);
}

function isBuiltIn(key: string): boolean {
  const plain = normalize(key);
  return (
    ANYWHERE.test(plain) ||
    LAST_WORD.test(plain) ||
    LAST_WORD.test(lastWord(key)) ||
    (key.includes('[') && partsOf(key).some(isBuiltIn)) ||
    KEY_OF_A_SERVICE.test(plain) ||
    (VARIABLE.test(key) && !ORDINARY_VARIABLE.test(key))
  );
}

function isAdded(key: string): boolean {
  const { keys, patterns } = state.redaction;
  return (
    keys.some((extra) => normalize(key).includes(extra)) ||
    patterns.some((pattern) => key.match(pattern)?.some(Boolean))
  );
}

/**
 * Whether the value under `key` must be hidden. A number of tokens is a count, and a boolean is too small to be a
 * credential. It can be a private fact, though, so it is hidden under a key that `redact` names.
 */
export function isSecret(key: string, value?: unknown): boolean {
  const { verdicts } = state.redaction;
  let secret = verdicts.get(key);
  if (secret === undefined) {
    secret = (isBuiltIn(key) || isAdded(key)) && !isRevealed(key);
    if (verdicts.size >= MAX_VERDICTS) verdicts.clear();
    // Joining copies the characters; a key sliced from a long text would keep all of it alive.
    if (key.length <= 128) verdicts.set([...key].join(''), secret);
  }
  if (!secret) return false;
  return typeof value === 'boolean' ? isAdded(key) : !(typeof value === 'number' && TOKEN_COUNT.test(key));
}

/** Whether a function's name, as in `getToken` or `set password`, says that the strings it handles are secrets. */
export function handlesSecrets(name: string): boolean {
  return isSecret(name.slice(name.lastIndexOf('.') + 1), 0);
}
