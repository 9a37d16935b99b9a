"""The input gate: no model runs on rows that break their table's rules."""

from tollbook.inputs.rules import rules_of
from tollbook.inputs.spec import Inputs
from tollbook.inputs.tables import all_tables
from tollbook.problems import Problem
from tollbook.quality.validator import Expectation, Validator


def gate_inputs(inputs: Inputs, validator: Validator) -> list[Problem]:
    """All that is wrong with the inputs, in the order of the files."""
    problems = list(inputs.problems)
    unread = {(problem.file, problem.row, problem.column) for problem in problems}
    for table in all_tables():
        rows, rules = inputs.rows[table.name], {rule.name: rule for rule in rules_of(table)}
        if not rows or not rules:
            continue
        expectations = [
            Expectation(rule.name, rule.description, rule.expectation, rule.arguments, [*rule.measure(rows, inputs)])
            for rule in rules.values()
        ]
        for name, positions in validator.validate("input", table.name, expectations).items():
            rule = rules[name]
            for row in (rows[position] for position in positions):
                place = row["input_file"], row["input_row"], rule.column
                if place not in unread:
                    problems.append(Problem(rule.complaint(row, inputs), *place))
    return sorted(problems, key=lambda problem: (problem.file or "", problem.row or 0))
