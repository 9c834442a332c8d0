"""How much is read and written. docs/formats.md lists the same figures."""

from typing import Final

# Sizes of text are in bytes of UTF-8.
TEXT_LIMIT: Final = 10_000_000
YAML_LIMIT: Final = 1_000_000
OUTPUT_LIMIT: Final = 100_000_000

# Far above what people write, so that compiled machines read back.
STATE_LIMIT: Final = 500_000
SYMBOL_LIMIT: Final = 1_024
RULE_LIMIT: Final = 4_000_000
INPUT_LIMIT: Final = 5_000_000
INSTRUCTION_LIMIT: Final = 3_000_000

# What a short text can ask for.
REPEAT_LIMIT: Final = 1_000_000
ALIAS_LIMIT: Final = 1_000_000
FLATTEN_LIMIT: Final = 50_000
NESTING_LIMIT: Final = 100

WARNING_LIMIT: Final = 100
