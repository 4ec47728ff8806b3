"""The commands' results as lines of text. Each takes what `--json` would print."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

Record = dict[str, Any]

_CITED = {
    "current": "The cited statement is the current one.",
    "widened": "The cited statement still holds. Since then its domain has only grown.",
    "corrected": "The cited statement is an earlier one, and has been corrected.",
    "unknown": "The fingerprint is unknown: no such statement was published.",
}
_Z3 = {"confirmed": "Z3 confirms", "unconfirmed": "Z3 cannot tell", "disagrees": "Z3 DISAGREES"}


def not_current(equation: Any, fingerprint: str | None, status: str) -> str:
    """The notice for a command that was given another fingerprint than the current one."""
    cited, current = (f"{equation.id}@{mark}" for mark in (fingerprint, equation.fingerprint))
    return (
        f"{cited} is not the current statement. {_CITED[status]} "
        f"This answer is for {current}; `formulas verify {cited}` says more."
    )


def description(record: Record) -> Iterator[str]:
    yield f"{record['id']}@{record['fingerprint']}: {record['title']}"
    yield f"{record['source']}, {record['place']}"
    yield f"Verdict: {record['verdict']}. Reading: {record['reading']}.\n"
    for relation in record["relations"] + record["bounds"]:
        unit = relation.get("constant_unit")
        yield f"    {relation['text']}" + (f"    (constant in {unit})" if unit else "")
    yield ""
    yield from _symbols(record)
    yield from (f"Condition: {condition['text']}" for condition in record["conditions"])
    yield from (f"Rests on: {earlier}" for earlier in record["rests_on"])
    yield from (f"Rests on our inference: {p['text']}. {p['reason']}" for p in record["inferences"])
    if record["premises"] or record["rests_on"]:
        yield from _assumptions(record)
    yield from (f"The witness reads: {f['reads']}  {f['reason']}" for f in record["witness_forms"])
    for parallel in record["parallels"]:
        yield from _parallel(parallel)


def _assumptions(record: Record) -> Iterator[str]:
    yield "It takes for granted:"
    for premise in record["takes_for_granted"]:
        origin = "" if premise["enters_in"] == record["id"] else f", in {premise['enters_in']}"
        yield f"    {premise['text']}"
        yield f"        {premise['whose']}{origin}. {premise['reason']}".rstrip()


def _parallel(parallel: Record) -> Iterator[str]:
    yield f"Parallel in {parallel['reference']}, {parallel['place']}:"
    yield from (f"    {relation['text']}" for relation in parallel["relations"])
    yield from (f"    where {d['text']} ({d['place']})" for d in parallel["definitions"])
    translation = [symbol["ours"] for symbol in parallel["translation"]]
    if givens := [*translation, *parallel["using"]]:
        yield f"    with {', '.join(given['text'] for given in givens)}"
    if parallel["remark"]:
        yield f"    {parallel['remark'].replace('$', '')}"
    if "source" in parallel:
        yield f"    {parallel['source']}"


def _symbols(record: Record) -> Iterator[str]:
    width = max((len(symbol["name"]) for symbol in record["symbols"]), default=0)
    for s in record["symbols"]:
        unit = f" [{s['unit']}]" if s["unit"] else ""
        yield f"{s['name']:{width}}  {s['meaning']} ({s['german']}){unit}; {s['range']}"


def starting_point(record: Record) -> Iterator[str]:
    yield f"{record['id']}: {record['title']}\n\nFrom"
    for premise in record["premises"]:
        yield f"    {premise['text']}\n        {premise['whose']}. {premise['reason']}"
    yield from (f"    {condition['text']}" for condition in record["conditions"])
    if inherited := record["inherited"]:
        yield "and from what the earlier equations assume"
        yield from (f"    {assumption['text']}" for assumption in inherited)
    yield "derive"
    yield from (f"    {relation['text']}" for relation in record["relations"])
    yield ""
    yield from _symbols(record)


def verification(report: Record, in_full: bool) -> Iterator[str]:
    results = report["equations"]
    width = max(len(result["id"]) for result in results)
    for result in results:
        second = _z3(result["second_judge"]) if result["second_judge"] else ""
        yield f"{result['id']:{width}}  {result['verdict']:11}  {second}".rstrip()
        if not result["passed"]:
            yield f"  {result['declared_at']}: the record is declared here."
        if in_full or not result["passed"]:
            yield from _proof(result)
    yield from report["not_checked"]
    if count := report["inline_without_record"]:
        yield f"Within sentences, {count} relations name no record, and so are not checked."
    counts = Counter(result["verdict"] for result in results).most_common()
    opinions = [result["second_judge"]["outcome"] for result in results if result["second_judge"]]
    yield (
        f"{', '.join(f'{count} {verdict}' for verdict, count in counts)}; "
        f"confirmed by Z3: {opinions.count('confirmed')} of {len(opinions)}; "
        f"formulas not checked: {len(report['not_checked'])}; "
        f"faults in the text: {len(report['faults'])}"
    )
    for result in results:  # last, where it is seen
        if "citation" in result:
            yield from ("", *_citation(result))


def _z3(opinion: Record) -> str:
    return "Z3 only repeats SymPy" if opinion["rests_on_sympy"] else _Z3[opinion["outcome"]]


def _citation(result: Record) -> Iterator[str]:
    citation = result["citation"]
    for name in ("cited", "current"):
        if statement := citation.get(name):
            yield f"{name} ({statement['fingerprint']}): {'; '.join(statement['relations'])}"
            yield f"  for {', '.join(statement['domain'])}"
            if "erratum" in statement:
                yield f"  erratum: {statement['erratum']}"
    answer = f"{result['id']}@{citation['fingerprint']}: {_CITED[citation['status']]}"
    if citation["status"] in ("current", "widened"):
        answer += f" Verdict: {result['verdict']}{'' if result['passed'] else ', but it FAILS'}."
    yield answer


def _proof(result: Record) -> Iterator[str]:
    for step in result["steps"]:
        yield f"  {step['reason']}" + (f"\n      {step['text']}" if "text" in step else "")
    if second := result["second_judge"]:
        yield f"  {_z3(second)}. {second['reason']}"
        yield from (f"  Z3 takes from SymPy: {taken['text']}" for taken in second["from_sympy"])
    for trial in result["witness_trials"]:
        yield f"  The witness's form is {trial['verdict']} {trial['counterexample']}".rstrip() + "."
    yield from (f"  {check['reason']}" for check in result["parallel_checks"])
