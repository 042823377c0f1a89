// Loaded with --import: makes the second call of one fs function fail as it would on a full disk.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';

const name = process.env.FAILING_CALL;
const real = fs[name];
let calls = 0;
fs[name] = (...args) => {
  if (++calls === 2) throw Object.assign(new Error('ENOSPC: no space left on device'), { code: 'ENOSPC' });
  return real(...args);
};
syncBuiltinESMExports();
