KAFFPA: object  # for `_core.use_kahip`
