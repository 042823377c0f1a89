// Starts the MCP server on the project that the host has open.
import { spawn } from 'node:child_process';
import { findProgram, NOT_FOUND } from './program.mjs';

const project = process.env.CLAUDE_PROJECT_DIR || process.cwd();
const [command, ...args] = findProgram(project) ?? [];
if (!command) {
  console.error(NOT_FOUND);
  process.exit(1);
}

const server = spawn(command, [...args, 'mcp'], { cwd: project, stdio: 'inherit' });
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => server.kill(signal));
server.on('error', (error) => {
  console.error(`Could not start ${command}: ${error.message}`);
  process.exit(1);
});
server.on('exit', (code) => process.exit(code ?? 1));
