import { state } from '../runtime/state.ts';
import { unsliced } from '../runtime/unsliced.ts';
import { skippingClean } from './clean-texts.ts';
import { redactEchoes } from './echoed-values.ts';
import { redactEveryReading } from './encodings.ts';
import { redactCommands } from './secret-commands.ts';
import { REDACTED } from './secret-keys.ts';
import { redactLabelled } from './secret-labels.ts';
import { redactPairs } from './secret-pairs.ts';
import { redactShapes } from './secret-shapes.ts';
import { redactUrls } from './secret-urls.ts';

export { handlesSecrets, isSecret, REDACTED, setRedaction } from './secret-keys.ts';

/** More than the longest start of a secret that the patterns cannot recognise without its end. */
const LOOK_AHEAD = 2304;
/** Most attributes are a short word, in which no built-in pattern can match. */
const SHORT_WORD = /^[\w.-]{0,15}$/;

const NAME = /^[\w.-]*$/;
/** Too short or too plain to be a token. */
const ORDINARY_NAME = /^(?:[\w.-]{0,19}|[a-z._-]*)$/;

function redactAdded(text: string): string {
  let clean = text;
  for (const pattern of state.redaction.patterns) clean = clean.replace(pattern, (found) => found && REDACTED);
  return clean;
}

function redactBuiltIn(text: string): string {
  return redactCommands(redactPairs(redactLabelled(redactUrls(redactShapes(redactEchoes(text))))));
}

function redactAsWritten(text: string): string {
  return redactAdded(redactBuiltIn(text));
}

const redactLongerText = skippingClean((text) => redactEveryReading(text, redactAsWritten));

/** Hides credentials, `password=…` pairs, the values that databases quote in errors, and whatever `redact` adds. */
export function redactText(text: string): string {
  return SHORT_WORD.test(text) ? redactAdded(text) : redactLongerText(text);
}

/** A key is text too where its record is a table, say of addresses. */
export const redactKey: (key: string) => string = skippingClean((key) => {
  if (ORDINARY_NAME.test(key)) return key;
  // An added pattern that matches a name is meant for its value.
  return redactEveryReading(key, (text) =>
    text === key && NAME.test(key) ? redactBuiltIn(text) : redactAsWritten(text),
  );
});

/** `text`, redacted and then cut to `limit` characters. It keeps no larger text alive. */
export function safeText(text: string, limit: number): string {
  // Redacting past the cut first keeps a secret that straddles it from losing the part that gives it away.
  const whole = text.length <= limit + LOOK_AHEAD;
  const clean = redactText(whole ? text : text.slice(0, limit + LOOK_AHEAD));
  if (whole && clean.length <= limit) return unsliced(clean);
  // Where a long secret took most of the text, the words before the first one are still known to be safe.
  const first = clean.indexOf(REDACTED);
  const safe = Math.max(clean.length - LOOK_AHEAD, first >= 0 && first < limit ? first + REDACTED.length : 0);
  const kept = clean.slice(0, whole ? limit : Math.min(limit, safe));
  return unsliced(`${kept.toWellFormed()}…`);
}
