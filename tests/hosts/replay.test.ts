import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { disagreements } from '../../scripts/hosts/compare.ts';
import { HOSTS } from '../../scripts/hosts/index.ts';
import { readRecords, recordedVerdict } from '../../scripts/hosts/records.ts';

describe.each(HOSTS)('the recorded verdicts of $id', (host) => {
  const records = readRecords(host);
  const caseOf = (id) => host.cases.find((one) => one.id === id);

  it('are one for each case as it now stands; else run check:hosts with --changed --record', () => {
    expect(Object.keys(records)).toEqual(host.cases.map(({ id }) => id));
    expect(host.cases.filter((one) => !recordedVerdict(host, records, one)).map(({ id }) => id)).toEqual([]);
  });

  it('are ours too, outside the listed differences', () => {
    const found = host.cases.flatMap((one) =>
      disagreements(host, one, records[one.id]).map((problem) => `${one.id}: ${problem}`),
    );
    expect(found).toEqual([]);
  });

  it('would show a wrong verdict or count of ours', () => {
    const [sound] = host.cases;
    const faulty = host.cases.find(({ id }) => records[id].validate === 'fails');
    expect(disagreements(host, sound, { validate: 'fails' })).toHaveLength(1);
    expect(disagreements(host, sound, { validate: 'passes', parts: { skills: 9 } })).toHaveLength(1);
    expect(disagreements(host, faulty, { validate: 'passes' })).not.toEqual([]);
  });

  it('differ only for reasons that the manual gives, for this version', () => {
    const page = readFileSync(new URL(`../../docs/${host.id}.md`, import.meta.url), 'utf8');
    expect(page).toContain(host.package.version);
    for (const { reason, cases } of host.differences) {
      expect(page).toContain(`| ${reason} |`);
      expect(cases.filter((id) => !caseOf(id))).toEqual([]);
    }
  });
});
