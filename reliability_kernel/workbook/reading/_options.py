"""The options that settle what a file leaves open."""

from dataclasses import dataclass, fields

from reliability_kernel._i18n import N_, _
from reliability_kernel.errors import InputError

OPTION_HELP: dict[str, str] = {
    "layout": N_("What the table holds: life data, one column for each engine, or grouped counts."),
    "sheet": N_("The sheet of a spreadsheet, by name or number."),
    "encoding": N_("The encoding of a text file, such as utf-8, cp1251 or cp1252."),
    "delimiter": N_("What separates the columns of a text file; none for a single column."),
    "decimal": N_("The decimal mark: with comma 1,500 is one and a half, with point it is 1500."),
    "time_column": N_("The column of times, by name or number; all if every column holds times."),
    "status_column": N_(
        "The column that tells failures from suspensions, by name or number; "
        "none if every unit failed."
    ),
    "count_column": N_(
        "The column with the number of units in each row, by name or number; "
        "none if each row is one unit."
    ),
    "failure_value": N_(
        "The status that means a failure (several are separated by semicolons, and blank stands "
        "for an empty cell); any other status is then a suspension."
    ),
    "last_row": N_("Whether doubtful last rows are data, or totals and statistics."),
}

OPTION_CHOICES: dict[str, tuple[str, ...]] = {
    "layout": ("life", "columns", "grouped"),
    "delimiter": ("comma", "semicolon", "tab", "space", "none"),
    "decimal": ("point", "comma"),
    "last_row": ("data", "total"),
}


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """See ``OPTION_HELP``. None, or the empty text of a form's field, leaves it to the reader."""

    layout: str | None = None
    sheet: str | int | None = None
    encoding: str | None = None
    delimiter: str | None = None
    decimal: str | None = None
    time_column: str | int | None = None
    status_column: str | int | None = None
    count_column: str | int | None = None
    failure_value: str | int | None = None
    last_row: str | None = None

    def __post_init__(self) -> None:
        for field in fields(self):
            value = getattr(self, field.name)
            if isinstance(value, str):
                value = value.strip() or None
                object.__setattr__(self, field.name, value)
            choices = OPTION_CHOICES.get(field.name)
            if choices and value is not None and value not in choices:
                raise InputError(
                    _(
                        "{option} cannot be “{value}”. The choices are: {choices}.",
                        option=flag(field.name),
                        value=value,
                        choices=", ".join(choices),
                    ),
                    field.name,
                )


AUTOMATIC = ReadOptions()


def flag(field: str) -> str:
    """An option as the command line spells it."""
    return "--" + field.replace("_", "-")
