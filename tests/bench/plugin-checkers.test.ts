import { expect, it } from 'vitest';
import { beyond, levelOf, table } from '../../scripts/bench/plugin-checkers/score.ts';

const said = (severity, message, rule = 'any') => ({ severity, rule, message });

it('holds against a case only what is not said of the control too', () => {
  const control = [said('warning', 'Body of "dig" too short (5/50)')];
  const fault = said('error', 'No command');
  expect(beyond(control, [said('warning', 'Body of "sow" too short (7/50)'), fault])).toEqual([fault]);
});

it('takes the gravest finding, and passes over notes', () => {
  const reports = [['info', 'warning', 'error'], ['info', 'warning'], ['info']];
  const levels = reports.map((severities) => levelOf(severities.map((severity) => said(severity, ''))));
  expect(levels).toEqual(['error', 'warning', 'silent']);
});

it('counts errors and warnings apart, by checker and group', () => {
  const results = [
    { group: 'Host faults', levels: ['error', 'warning'] },
    { group: 'Host faults', levels: ['error', 'silent'] },
    { group: 'Works in use', levels: ['silent', 'error'] },
  ];
  expect(table(['a', 'b'], results).split('\n').slice(2)).toEqual([
    '| a | 2 + 0 | 0 + 0 | 0 + 0 | 0 + 0 |',
    '| b | 0 + 1 | 0 + 0 | 0 + 0 | 1 + 0 |',
  ]);
});
