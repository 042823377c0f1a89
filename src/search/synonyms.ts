import { stem } from './analyse.ts';

// General English and programming words that people use for one another, and irregular forms that stemming misses.
const GROUPS = `
  slow sluggish lag latency performance perf | fast quick speed | hang freeze frozen stuck stall deadlock
  crash panic abort | fail failure | break broke broken | error exception | bug defect | wrong incorrect
  flaky intermittent nondeterministic | missing absent omit | lose lost loss disappear vanish drop
  duplicate repeat twice double | stale outdated old | empty blank | null nil | big large huge | small tiny
  remove delete erase | add insert append | create generate | change modify edit update | upgrade bump
  start launch startup boot | stop halt terminate kill | run ran execute invoke | show shown display render
  hide hid hidden invisible | find found search lookup | check verify validate | reject refuse deny
  allow permit | ignore skip | choose chose chosen pick select | keep kept preserve retain
  overwrite overwritten overwrote clobber replace | revert rollback restore | reduce shrink | copy clone
  write wrote written | build built compile | send sent | throw threw thrown raise | catch caught
  folder directory dir | config configuration setting | option flag | argument arg parameter param
  doc documentation | repo repository | db database | env environment | dependency dep | app application
  auth authentication login signin | password credential secret | link url hyperlink | image picture img
  cursor caret | dialog modal popup | limit cap quota | cost expensive cheap | parallel concurrent
  async asynchronous | automatic automatically auto | js javascript | ts typescript | k8s kubernetes
  postgres postgresql | regex regexp | oom memory | i18n translation localization | a11y accessibility
  child children | index indices | mobile phone | email mail`;

let table: Map<string, string[]> | undefined;

/** The terms that may stand for a term. */
export function synonymsOf(term: string): readonly string[] {
  table ??= new Map(
    GROUPS.split(/[|\n]/).flatMap((group) => {
      const terms = [...new Set(group.trim().split(' ').map(stem))];
      return terms.map((one) => [one, terms.filter((other) => other !== one)] as const);
    }),
  );
  return table.get(term) ?? [];
}
