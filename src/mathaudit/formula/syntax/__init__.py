"""The steps from tokens to trees, which `reading` runs in this order.

| Step | Modules |
|---|---|
| Tokens get one form | `words`, `groups`, `bars` |
| A formula is parsed | `parser`, on `arithmetic`, `names`, `calls`, `operators` and `templates` |
| So are ranges and relations | `declarations`, `sentences` |
| What checks do not know is replaced | `writing_out`, `arguments` |
"""
