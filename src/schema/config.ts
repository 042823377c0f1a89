import { z } from 'zod';
import { codePageNamed } from './code-pages.ts';
import { HOSTS } from './hosts.ts';
import { EDITIONS, houseSchema } from './house.ts';
import { CONFIGURABLE_KINDS } from './kinds.ts';

const texts = z.union([z.string().min(1), z.array(z.string().min(1))], 'expected text or a list of texts');
const textList = texts.transform((value) => [value].flat());
const NOT_A_CODE_PAGE =
  'expected a code page such as gbk, big5, shift_jis, euc-kr, windows-1251 or windows-1252';
const codePage = z.string().transform((label, context) => {
  const name = codePageNamed(label);
  if (!name) context.issues.push({ code: 'custom', input: label, message: NOT_A_CODE_PAGE });
  return name ?? z.NEVER;
});
const webAddress = z.url({ protocol: /^https?$/, error: 'expected an address such as https://example.com' });

const globsByKind = Object.fromEntries(
  CONFIGURABLE_KINDS.map((kind) => [kind, textList.optional()]),
) as Record<(typeof CONFIGURABLE_KINDS)[number], z.ZodOptional<typeof textList>>;

export type SidebarItem =
  string | { readonly label: string; readonly link?: string; readonly items?: readonly SidebarItem[] };

/** Groups nest only so deep, which also ends a YAML alias that holds itself. Folders in them nest freely. */
function sidebarItem(depth: number): z.ZodType<SidebarItem, SidebarItem> {
  const path = z.string().min(1);
  const label = z.string('expected a text, in quotes if it is a number').trim().min(1, 'expected a text');
  const expected = 'expected a path, or a `label` with either `link` or `items`';
  if (!depth) return z.union([path, z.strictObject({ label, link: path })], expected);
  const labelled = z
    .strictObject({
      label,
      link: path.optional(),
      items: z.array(sidebarItem(depth - 1)).optional(),
    })
    .refine(({ link, items }) => (link === undefined) !== (items === undefined), expected);
  return z.union([path, labelled], expected);
}

/** `compound-kb.yaml`. Every key is optional. */
export const configSchema = z.strictObject({
  title: z.coerce.string().optional().describe('The name of the site.'),
  description: z.string().optional().describe('One sentence for the home page and for link previews.'),
  site: webAddress.optional().describe('Where the site is published.'),
  base: z.string().optional().describe('The path that the site is served under.'),
  lang: z
    .string()
    .regex(/^[a-z]{2,3}(-[A-Za-z0-9]{2,8})*$/, 'expected a language tag such as en or zh-Hant')
    .optional()
    .describe('The language of documents whose script does not tell.'),
  repository: webAddress.optional().describe('The repository on its forge, for source links.'),
  branch: z.string().optional().describe('The branch that source links point to.'),
  theme: z
    .strictObject({
      accent: z
        .string('expected a quoted colour such as "#0f766e"')
        .regex(/^#([0-9a-f]{3}){1,2}$/i, 'expected a quoted colour such as "#0f766e"')
        .optional(),
      logo: z.string().optional().describe('An image in the repository.'),
      css: textList.default([]).describe('Style sheets in the repository, loaded after ours.'),
    })
    .default({ css: [] }),
  nav: z
    .array(z.strictObject({ label: z.string(), link: z.string() }))
    .default([])
    .describe('Extra links in the header: a document path or a web address.'),
  home: z.enum(['plugin', 'learnings']).optional().describe('What the home page leads with.'),
  sidebar: z
    .array(sidebarItem(3))
    .default([])
    .describe('The sidebar of the guides: documents, folders, links and groups, in order.'),
  mdx: z.boolean().default(false).describe('Publish .mdx guides. They run code at build time.'),
  health: z.boolean().default(true).describe('Publish the health page.'),
  releases: z.boolean().default(true).describe('Publish releases, from tags, commits and the changelog.'),
  search: z
    .strictObject({
      meaning: z.boolean().default(false).describe('Also search by meaning, with a model that runs locally.'),
      model: z
        .string()
        .min(1)
        .optional()
        .describe('A sentence-embedding model in ONNX form: its name on Hugging Face, or a folder.'),
    })
    .default({ meaning: false }),
  exclude: textList.default([]).describe('Globs of files that are neither read nor published.'),
  encoding: z
    .union([codePage, z.record(z.string(), codePage)], NOT_A_CODE_PAGE)
    .optional()
    .describe('The code page of files that are not Unicode, or a map from globs to code pages.'),
  kinds: z.strictObject(globsByKind).default({}).describe('Globs that add files to a kind.'),
  schema: z
    .union([z.enum(EDITIONS), houseSchema], 'expected current, april-2026, or a map with `fields`')
    .default('current')
    .describe('The edition of the learning schema, or a house schema.'),
  rules: z
    .record(z.string(), z.enum(['error', 'warning', 'off']))
    .default({})
    .describe('The severity of a rule, or of a family such as link/*.'),
  targets: z.array(z.enum(HOSTS)).default([]).describe('Hosts whose limits also apply.'),
  baseline: z.string().optional().describe('A baseline file that validate applies by default.'),
});

export type ConfigFile = z.output<typeof configSchema>;
