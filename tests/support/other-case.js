// Loaded into the CLI. A symlink named in upper case acts as the same folder in another letter case does on
// Windows and macOS: only the system's own `realpath` gives the true name.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { resolve } from 'node:path';

const { realpathSync } = fs;
fs.realpathSync = Object.assign(
  (path, ...rest) => (/\/HANDBOOK(\/|$)/.test(path) ? resolve(path) : realpathSync(path, ...rest)),
  { native: realpathSync.native },
);
syncBuiltinESMExports();
