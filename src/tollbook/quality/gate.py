"""The input gate: no model runs on rows that break their table's rules."""

from tollbook.inputs.rules import failing, measured, rules_of
from tollbook.inputs.spec import Inputs
from tollbook.inputs.tables import all_tables
from tollbook.problems import Problem
from tollbook.quality.validator import Expectation, Validator


def looks_sound(inputs: Inputs) -> bool:
    """Whether the gate is going to pass. The build can then start while Great Expectations is still being imported."""
    for table in all_tables():
        packed = inputs.packed.get(table.name)
        measures = packed.measures if packed else measured(table, inputs.rows.get(table.name, []), inputs)
        if any(next(failing(rule, measures[rule.name]), None) is not None for rule in rules_of(table)):
            return False
    return not inputs.problems


def gate_inputs(inputs: Inputs, validator: Validator) -> list[Problem]:
    """All that is wrong with the inputs, in the order of the files."""
    problems = list(inputs.problems)
    unread = {(problem.file, problem.row, problem.column) for problem in problems}
    for table in all_tables():
        packed = inputs.packed.get(table.name)
        rows, rules = packed or inputs.rows[table.name], {rule.name: rule for rule in rules_of(table)}
        if not rows or not rules:
            continue
        measures = packed.measures if packed else measured(table, inputs.rows[table.name], inputs)
        expectations = [
            Expectation(rule.name, rule.description, rule.expectation, rule.arguments, measures[rule.name])
            for rule in rules.values()
        ]
        for name, positions in validator.validate("input", table.name, expectations).items():
            rule, failed = rules[name], validator.failed_rows("input", table.name, name)
            for position in positions:
                row = rows[position]
                place = row["input_file"], row["input_row"], rule.column
                unnamed = failed - len(positions) if position == positions[-1] else 0
                if place not in unread:
                    problems.append(Problem(rule.complaint(row, inputs), *place, count=1 + unnamed))
        measures.clear()
    return sorted(problems, key=lambda problem: (problem.file or "", problem.row or 0))
