/** `callsight` itself works with 1.9, so the package manager lets that version through. */
export const OLD_API =
  'start() needs @opentelemetry/api 1.10 or later, and an older one is installed. Run "npm install @opentelemetry/api@^1.10.0", or keep your SDK 2 and leave start() out';
