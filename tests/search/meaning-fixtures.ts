import { learning } from '../support/repo.ts';
import { toyModelIn } from '../support/toy-model.ts';

export const KETTLE = 'docs/solutions/kettle.md';
export const BEES = 'docs/solutions/bees.md';
/** It shares no word with the learning that it means. */
export const RETOLD = 'teapot crust';

export const DOCUMENTS = {
  [KETTLE]: learning({ title: 'Descaling' }, 'The kettle is full of limescale. It logs `E_SCALE_42`.\n'),
  [BEES]: learning({ title: 'Second box' }, 'The bees left in May.\n'),
  'docs/plans/roof.md': '# Roof\n\nIt leaks at the chimney.\n',
};

export const WITH_MODEL = {
  ...DOCUMENTS,
  ...toyModelIn('model'),
  'compound-kb.yaml': 'search: {meaning: true, model: ./model}\n',
};
