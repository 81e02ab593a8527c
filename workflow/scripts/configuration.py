"""The preset, the user's overrides on top of it, and one clear line for what is wrong."""

import math
from difflib import get_close_matches
from pathlib import Path
from typing import Any

import jsonschema
import yaml

Config = dict[str, Any]


class ConfigError(ValueError):
    pass


def resolve(root: Path, overrides: Config) -> Config:
    schema = _read(root / "workflow" / "schemas" / "config.schema.yaml")
    preset = overrides.get("preset", "default")
    _validate(preset, schema["properties"]["preset"], ["preset"])
    config = _merged({"preset": preset, **_read(root / "config" / f"{preset}.yaml")}, overrides)
    config = _typed(config, schema)
    _validate(config, schema, [])
    if "claims" in config and not Path(config["claims"]).is_file():
        raise ConfigError(f"claims: there is no file {config['claims']!r}")
    if "paper" in config and not Path(config["paper"]).exists():
        raise ConfigError(f"paper: there is no file or folder {config['paper']!r}")
    return config


def _read(path: Path) -> Config:
    try:
        return yaml.load(path.read_bytes(), getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    except yaml.YAMLError as error:
        raise ConfigError(f"{path.name}: {' '.join(str(error).split())}") from None


def _merged(base: Any, overrides: Any) -> Any:
    if not (isinstance(base, dict) and isinstance(overrides, dict)):
        return overrides
    return base | {key: _merged(base.get(key), value) for key, value in overrides.items()}


def _typed(value: Any, schema: Config) -> Any:
    """Snakemake leaves `true` and nested numbers as text, and reads 1e6 as a float."""
    kind = schema.get("type")
    if isinstance(value, dict):
        known = schema.get("properties", {})
        return {key: _typed(item, known.get(key, {})) for key, item in value.items()}
    if isinstance(value, list):
        return [_typed(item, schema.get("items", {})) for item in value]
    if kind == "boolean" and isinstance(value, str):
        return {"true": True, "false": False}.get(value.lower(), value)
    if kind in ("integer", "number") and isinstance(value, str | float):
        if isinstance(value, str) and value.isdecimal():
            return int(value)
        try:
            number = float(value)
        except ValueError:
            return value
        if math.isfinite(number):
            return int(number) if number.is_integer() else number
        return str(value)
    return value


def _validate(value: Any, schema: Config, place: list[str]) -> None:
    error = jsonschema.exceptions.best_match(
        jsonschema.Draft202012Validator(schema).iter_errors(value)
    )
    if error is None:
        return
    place = [*place, *map(str, error.absolute_path)]
    if error.validator != "additionalProperties":
        raise ConfigError(f"{'.'.join(place) or 'top level'}: {error.message}")
    known = list(error.schema["properties"])
    unknown = str(next(key for key in error.instance if key not in known))
    close = get_close_matches(unknown, known, n=1)
    hint = f"did you mean {close[0]!r}?" if close else f"the keys are {', '.join(known)}"
    raise ConfigError(f"unknown key {'.'.join([*place, unknown])!r}; {hint}")
