// Secrets that their shape gives away, whatever is around them. A new shape goes here.
import { REDACTED } from './secret-keys.ts';

/** How the tokens of well-known services begin, where at least 16 more characters follow. */
const TOKEN_PREFIXES = [
  '[sr]k_(?:live|test)_|whsec_', // Stripe
  'sk-(?:proj|ant|svcacct|admin|or)-|gsk_|hf_(?=[A-Za-z]{30})', // OpenAI, Anthropic, OpenRouter, Groq, Hugging Face
  String.raw`sk-(?=[A-Za-z\d]{20})`, // OpenAI's older keys
  'gh[pousr]_|github_pat_|gl(?:pat|rt|dt)-', // GitHub, GitLab
  'xox[abeprs]-|xapp-', // Slack
  String.raw`AIza|ya29\.|GOCSPX-`, // Google
  String.raw`A[KS]IA(?=[A-Z\d]{16}\b)`, // AWS
  String.raw`npm_(?=[A-Za-z\d]{30})|pypi-AgE|dckr_pat_`, // npm, PyPI, Docker
  String.raw`SG\.(?=[\w-]{16,32}\.)|xkeysib-`, // SendGrid, Brevo
  'shp(?:at|ca|pa|ss)_|sq0(?:atp|csp)-', // Shopify, Square
  String.raw`hv[sb]\.|do[opr]_v1_|sb_secret_|sbp_`, // Vault, DigitalOcean, Supabase
  'glsa_|glc_|sntry[su]_|NRAK-|lin_api_', // Grafana, Sentry, New Relic, Linear
].join('|');

// Each pattern can start at few places and has no nested repetition, so matching is linear in the text.
const SHAPES: readonly (readonly [RegExp, string])[] = [
  [/(-----BEGIN [A-Z ]{0,32}PRIVATE KEY(?: BLOCK)?-----)[\s\S]*?(?=-----END|$)/g, `$1${REDACTED}`],
  [
    /\b(bearer[ \t]{1,4})(?!(?:tokens?|auth|authentication|authorization|scheme|header|prefix|credentials?|realm)(?![\w~+/-]|\.\w))[\w.~+/=%-]+/gi,
    `$1${REDACTED}`,
  ],
  [/\b(Basic )(?=[A-Za-z]{0,64}[\d+/=]|[A-Za-z]{0,64}[a-z][A-Z])[A-Za-z\d+/]{8,}=*/g, `$1${REDACTED}`],
  [/(?<![\w-])eyJ[\w-]{8,}\.[\w-]{8,}(?:\.[\w-]*)?/g, REDACTED],
  [new RegExp(String.raw`\b(?:${TOKEN_PREFIXES})[\w-]{16,}(?:\.[\w-]{16,})?`, 'g'), REDACTED],
  // A cookie of any name, known by the attribute after it.
  [
    /(?<![\w.-])(?!(?:path|domain|expires|max-age|samesite|priority)=)([\w.-]{1,64}=)[^\s;=]+=*(?=; ?(?:path=\/|domain=|expires=|max-age=|samesite=|httponly|secure(?:;|$)))/gi,
    `$1${REDACTED}`,
  ],
];
/** One pass that most texts fail, in place of one for each shape. */
const HINT = new RegExp(`-----BEGIN|bearer|basic |eyJ|;|${TOKEN_PREFIXES}`, 'i');

/** `text` without private keys, HTTP credentials, cookies and tokens of a known form. */
export function redactShapes(text: string): string {
  if (!HINT.test(text)) return text;
  return SHAPES.reduce((clean, [pattern, replacement]) => clean.replace(pattern, replacement), text);
}
