serviceName: bookshop
include: [src]
sampling:
  default:
    ratio: 1%
    keepSlowerThan: p99
    keepRepeats: 10
