// Most of what has the shape of a credential in a document is an example of one.

/** `$NAME`, `${NAME}`, `{{ name }}`, `<name>`, `[name]`, `%NAME%`, `%s`, and what is masked or cut short. */
const BLANK_RE =
  /^(?:\\?\$[a-z_]+|\\?\$[A-Z_][A-Z\d_]*|%\w+%|%[sv]|%\(\w+\)s|\(.*\)|x+|X+)$|\$[{(]|\{[^{}]*\}|<[^<>]*>|&lt;|%3C.*%3E|^\\?\[.*\]$|(?:\\?\*){3}|•|…|\.\.\.|^[\W_]+$/;

/** A variable's name, with or without its sign: `CI_JOB_TOKEN`, `$dbPassword`, `$env:PW`. */
const VARIABLE_NAME_RE =
  /^(?:[A-Z]+_)+(?:TOKEN|PASSWORD|PASS|PWD?|PAT|SECRET|KEY)$|^\$[a-z]+(?:Token|Password|Pass)$|^\$env:\w+$/;

const STAND_IN_WORDS = new Set(
  `a access actual admin alice anything api app auth bad bar baz bob change changeit changeme correct database db
   default demo dev dummy encoded example fake false foo goes guest here hidden insert key local masked me minio
   minioadmin mongo my mypass mypassword mysecret mysecretpassword mysql new oauth old p pass passw passwd
   password pat personal placeholder postgres prod production pw pwd real redacted redis removed replace root sample
   secret secure some staging strong super supersecret test testpass testpassword the token true url user
   username whatever wrong x xxx yourpassword your basic`.split(/\s+/),
);

/** `password`, `YOUR_DB_PASSWORD`, `myPassword`, `secret123` and `p@ssw0rd`, but not `hunter2`. */
function isMadeOfStandIns(text: string): boolean {
  const words = text
    .replace(/p(?:@|%40|4)(?=ss)/gi, (lead) => `${lead.charAt(0)}a`)
    .replace(/(?<=ssw)0/gi, 'o')
    .replace(/1(?:2(?:3(?:4(?:56?)?)?)?)?!?$/, '')
    .split(/[_.*:-]|(?<=[a-z])(?=[A-Z])/);
  return words.every((word) => !word || STAND_IN_WORDS.has(word.toLowerCase()));
}

export function isPlaceholderPassword(password: string, user: string): boolean {
  return (
    password === user ||
    BLANK_RE.test(password) ||
    VARIABLE_NAME_RE.test(password) ||
    isMadeOfStandIns(password)
  );
}

const STAND_IN_TOKEN_RE =
  /x{6}|X{6}|example|placeholder|redacted|EXAMPLE|PLACEHOLDER|REDACTED|(?<![a-zA-Z\d])(?:your|YOUR|fake|FAKE|dummy|DUMMY)[_-]/;

/** `user:password` in Base64, as HTTP sends it. */
function isEncodedPlaceholder(token: string): boolean {
  const [, user, password] =
    /^([\w.@-]+):([ -~]+)$/.exec(Buffer.from(token, 'base64').toString('latin1')) ?? [];
  return user !== undefined && password !== undefined && isPlaceholderPassword(password, user);
}

/** A JSON Web Token's first part, which is the same for everyone, or the sample whose subject is 1234567890. */
const SAMPLE_JWT_RE = /^eyJ(?:hbGci|0eXAi)[\w-]{0,40}(?:(?:\.[a-z_]*)*$|\.eyJzdWIiOiIxMjM0NTY3ODkwIi)/;

export function isPlaceholderToken(token: string): boolean {
  if (SAMPLE_JWT_RE.test(token) || isEncodedPlaceholder(token)) return true;
  const parts = token.split(/[_.-]/);
  const isWords = parts.length > 2 && parts.every((part) => /^(?:[a-z]{0,12}|[A-Z]{0,12})$/.test(part));
  return isWords || STAND_IN_TOKEN_RE.test(token) || /(.)\1{11}$|\.\.\.$/.test(token);
}

/** For a value that has no format of its own: whether it is long and mixed enough to have been generated. */
export function looksGenerated(value: string): boolean {
  const runs = value.match(/[A-Za-z\d]{12,}/g) ?? [];
  const hasDigitsWithin = (run: string): boolean => /\d[A-Za-z]/.test(run) && /[A-Za-z]\d/.test(run);
  const hasStrayCapitals = (run: string): boolean => (run.match(/[a-z][A-Z]{2}/g)?.length ?? 0) > 1;
  return value.length >= 16 && runs.some((run) => hasDigitsWithin(run) || hasStrayCapitals(run));
}

/** Runs along the keyboard or the alphabet. Enough to clear a value that only its name makes suspect. */
export const isTypedExample = (value: string): boolean =>
  /abcdef|123456|abc123|xyz789|a1b2c3|1a2b3c|(?<![a-z\d])[a-z]?(?:\d[a-z]){7,}\d?$/i.test(value);
