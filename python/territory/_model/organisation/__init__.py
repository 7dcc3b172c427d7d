"""The organisation's rules: groups, parts, regions and the longest trip."""
