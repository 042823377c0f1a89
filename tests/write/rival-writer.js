// Loaded with --import: another process takes the path of the first new file, at the last possible moment.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';

let hasStruck = false;
for (const name of ['linkSync', 'renameSync']) {
  const real = fs[name];
  fs[name] = (from, to) => {
    if (!hasStruck && to.endsWith('.md')) {
      hasStruck = true;
      fs.writeFileSync(to, 'The rival was first.');
    }
    return real(from, to);
  };
}
syncBuiltinESMExports();
