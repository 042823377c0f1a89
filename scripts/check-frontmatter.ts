// Checks only frontmatter: YAML safety, the schemas, and skills, agents and commands. Takes the flags of `validate`.
const only = ['yaml/*', 'schema/*', 'skill/*'].flatMap((family) => ['--only', family]);
process.argv.splice(2, 0, 'validate', ...only);
await import('../src/cli/main.ts');

export {};
