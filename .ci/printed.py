"""Reads what a command printed, and says where today's output departs from a release's.

A value may move by the sum of both stated errors, and a simulated one by four standard errors of the difference. Notes,
words, errors and methods may change, and columns may be added.
"""
import json
import re
from decimal import Decimal, InvalidOperation
from typing import NamedTuple

STANDARD_ERRORS = 4

# The figures of a fit have no stated error, and its search stops near the maximum, not at it.
FIT_TOLERANCE = Decimal("1e-3")

FREE_COLUMNS = {"method", "reason", "detail"}
HEADINGS = re.compile(r"\w+( \(\w+\))?(  +\w+( \(\w+\))?)+")
NUMBER = re.compile(r"(?<![\w.])-?\d+(?:\.\d+)?(?:e-?\d+)?")
ELLIPSIS = "..."


class Table(NamedTuple):
    """A row is a dict of texts by heading. None stands for the rows that the manual leaves out."""
    headings: list
    rows: list


def paragraphs(text):
    lines = [line for line in text.splitlines() if not line.startswith("note: ")]
    return [part.splitlines() for part in "\n".join(lines).split("\n\n") if part.strip()]


def tables(text):
    """The tables in an output: aligned, in CSV or JSON, or in the replies of a batch."""
    found = []
    for first, *rest in paragraphs(text):
        if HEADINGS.fullmatch(first):
            columns = list(re.finditer(r"\S+( \S+)*", first))
            ends = [column.start() for column in columns[1:]] + [None]
            found.append(Table([column[0] for column in columns], [
                None if line == ELLIPSIS else {c[0]: line[c.start():end].strip() for c, end in zip(columns, ends)}
                for line in rest]))
        elif re.fullmatch(r"\w+(,\w+)+", first):
            headings = first.split(",")
            found.append(Table(headings, [
                None if line == ELLIPSIS else dict(zip(headings, line.split(","))) for line in rest]))
        elif first.startswith("[ {"):
            found.append(of_json(parse_json("".join([first, *rest]))))
        elif first.startswith('{"'):
            for reply in map(parse_json, [first, *rest]):
                found.append(of_json([{"id": reply["id"], "status": reply["status"]}]))
                found += [of_json(reply["table"])] if "table" in reply else []
    return found


def parse_json(text):
    return json.loads(text, parse_float=str, parse_int=str)


def of_json(rows):
    return Table(list(rows[0]), [{key: "" if cell is None else str(cell) for key, cell in row.items()} for row in rows])


def formulas(text):
    """The formulas in an output: a whole paragraph, or each that is indented below a sentence."""
    found = []
    for lines in paragraphs(text):
        if tables("\n".join(lines)) or any(line.startswith("\\") or line == ELLIPSIS for line in lines):
            continue
        if any(re.match(r" {4}(?!and |~ )\S", line) for line in lines):
            found += re.findall(r"(?m)^ {4}(\S.*(?:\n {5,}.*)*)", "\n".join(lines))
        elif not lines[0].endswith("."):
            found.append("\n".join(line for line in lines if not re.fullmatch("For .*:", line)))
    return found


def differences(then, today):
    """What today's tables break of the release's, in words."""
    left = list(today)
    for old in then:
        new = next((table for table in left if has_columns(table, old.headings)), None)
        if new is None:
            yield f"no table has the columns {old.headings} any more"
            continue
        left.remove(new)
        if "log_likelihood" in old.headings:
            yield from fit_differences(old, new)
        elif "surplus" in old.headings and "error" not in old.headings:
            # A sample path is random in all but its start.
            yield from row_differences(old.rows[0], new.rows[0])
        else:
            yield from table_differences(old, new)


def has_columns(table, headings):
    return [heading for heading in table.headings if heading in headings] == headings


def table_differences(old, new):
    gap = old.rows.index(None) if None in old.rows else len(old.rows)
    first, last = old.rows[:gap], old.rows[gap + 1:]
    if len(new.rows) < len(first) + len(last) or (None not in old.rows and len(new.rows) > len(first)):
        yield f"{len(first) + len(last)} rows were shown, and there are now {len(new.rows)}"
    for before, now in [*zip(first, new.rows), *zip(reversed(last), reversed(new.rows))]:
        yield from row_differences(before, now)


def row_differences(old, new):
    if "law" in old and "distance" in old:
        # Any rational law will do that is as close to the given one.
        if number(new["distance"]) > number(old["distance"]) + last_place(old["distance"]):
            yield f"the distance was {old['distance']}, and is now {new['distance']}"
    elif not (old.get("reason") and new.get("value")):
        for heading in old:
            if heading not in FREE_COLUMNS and not heading.endswith("error") and not agrees(heading, old, new):
                yield f"{heading} was {old[heading]}, and is now {new[heading] or 'missing'}, in the row {list(old.values())}"


def agrees(heading, old, new):
    before, now = number(old[heading]), number(new[heading])
    if before is None or now is None:
        return old[heading] == new[heading]
    name = heading.split(" (")[0]
    errors = [number(row.get("error" if name == "value" else name + "_error", "")) or Decimal(0) for row in (old, new)]
    simulated = "simulation" in (old.get("method"), new.get("method"))
    allowed = STANDARD_ERRORS * (errors[0] ** 2 + errors[1] ** 2).sqrt() if simulated else sum(errors)
    return abs(before - now) <= allowed


def fit_differences(old, new):
    """Each family must still be fitted, as well or better. The times of the waits within their days are random."""
    def family(row):
        return row["sample"], frozenset(re.findall(r"\w+\(", row["law"]))

    today = {family(row): row for row in reversed(new.rows)}
    for before in filter(None, old.rows):
        now = today.get(family(before))
        if now is None:
            yield f"{before['law']} is no longer among the laws of the {before['sample']}"
        elif before["sample"] == "claims":
            gain = number(now["log_likelihood"]) - number(before["log_likelihood"])
            rounding = last_place(before["log_likelihood"]) + FIT_TOLERANCE
            if gain < -rounding or (gain <= rounding and not same_figures(before, now)):
                yield f"the fit was {list(before.values())}, and is now {list(now.values())}"


def same_figures(old, new):
    def figures(row):
        return NUMBER.findall(" ".join(row[heading] for heading in old if heading != "rank"))

    return len(figures(old)) == len(figures(new)) and all(
        abs(Decimal(a) - Decimal(b)) <= FIT_TOLERANCE * abs(Decimal(a)) + min(last_place(a), last_place(b))
        for a, b in zip(figures(old), figures(new)))


def number(text):
    try:
        return Decimal(text)
    except InvalidOperation:
        return None


def last_place(text):
    return Decimal(1).scaleb(Decimal(text).as_tuple().exponent)
