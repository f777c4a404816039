storage: ./storage
auth:
  htpasswd: { file: ./htpasswd }
uplinks: {}
packages:
  "**": { access: $all, publish: $all }
web: { enable: false, gravatar: false }
middlewares: {}
log: { type: stderr, format: json, level: error }
