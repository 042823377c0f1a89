import type { Example } from '../../src/check/rule.ts';
import type { KnowledgeBase } from '../../src/read/knowledge-base.ts';
import type { Plugin } from '../../src/read/plugin.ts';
import type { HostPackage } from './install.ts';
import type { Sandbox } from './sandbox.ts';

/** How many of each kind of component a plugin has. A kind with none is left out. */
export type Parts = Readonly<Record<string, number>>;

export type Files = Readonly<Record<string, string | Buffer>>;

/** A small repository whose first plugin is judged. */
export interface Case {
  readonly id: string;
  readonly files: Files;
  /** How many components its author meant it to have. A host that finds fewer has lost one in silence. */
  readonly meant?: number;
}

/** What a host makes of one plugin. */
export interface Verdict {
  /** `drops` passes, with a warning that a part will not load. */
  readonly validate: 'passes' | 'drops' | 'fails';
  /** `faulty` installs, and then reports a fault. A plugin that is remote or fails `validate` is not tried. */
  readonly install?: 'loads' | 'faulty' | 'refuses';
  /** Whether it warns of a key that it does not know. */
  readonly unknown?: true;
  readonly parts?: Parts;
  /** The subcommand that counted them, where it is not the usual one. */
  readonly inventory?: string;
}

/** A verdict with the host's own words, which are shown and never stored. */
export interface Answer {
  readonly verdict: Verdict;
  readonly said: readonly string[];
}

/** A known difference from the host, which the manual lists. */
export interface Difference {
  readonly reason: string;
  /** Their ids. */
  readonly cases: readonly string[];
}

/** Another host joins with one of these, in `HOSTS`. */
export interface Host {
  /** The name of its folder here, which holds its recorded verdicts. */
  readonly id: string;
  readonly package: HostPackage;
  readonly cases: readonly Case[];
  readonly differences: readonly Difference[];
  /** The manual's Good examples that concern it, each made installable. */
  goodExamples(): Case[];
  /** The files that offer one plugin of a repository for installing, and no other. */
  marketplaceOf(kb: KnowledgeBase, plugin: Plugin): Example;
  /** Judges the first plugin of the repository in a folder. */
  ask(sandbox: Sandbox, root: string): Promise<Answer>;
  /** Our count of a plugin's components, in the host's terms. */
  partsOf(plugin: Plugin, verdict: Verdict): Parts;
}
