"""What each sheet, file and column was read as, in a line for each sheet or file."""

from collections.abc import Iterator, Mapping
from typing import Any

from schemas.faults import quoted
from schemas.tables.layout import DAY

Data = Mapping[str, Any]


def account_lines(account: Data, *, in_full: bool) -> Iterator[str]:
    """Unless `in_full`, only what was read as something other than it is called."""
    for source in account["sources"]:
        name, table = source["name"], source["table"]
        columns = [column for column in account["columns"] if column["source"] == name]
        if table is None:
            yield from [f"{quoted(name)}: unused."] * (in_full and bool(columns))
            continue
        days = [column["heading"] for column in columns if column["read_as"] == DAY]
        told = [
            _column(column)
            for column in columns
            if column["read_as"] not in (None, DAY) and (in_full or not _is_plain(column))
        ]
        told += [f"a column per day from {quoted(days[0])} to {quoted(days[-1])}"] if days else []
        told += filter(None, [source["note"]])
        unused = [quoted(column["heading"]) for column in columns if not column["read_as"]]
        parts = [", ".join(told), f"unused: {', '.join(unused)}" if unused and in_full else ""]
        if in_full or told or name.rsplit(".", 1)[0].lower() != table:
            details = "; ".join(filter(None, parts))
            yield f"{quoted(name)} as {table}{': ' * bool(details)}{details}."


def _is_plain(column: Data) -> bool:
    return column["heading"] == column["read_as"] and not column["note"]


def _column(column: Data) -> str:
    name: str = column["read_as"]
    told = name if column["heading"] == name else f"{quoted(column['heading'])} as {name}"
    return f"{told} ({column['note']})" if column["note"] else told
