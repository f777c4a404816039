include: [src]
errors: unhandled
logEvents: info
sampling:
  default: { ratio: 0 }
  share: redis://127.0.0.1:6379
