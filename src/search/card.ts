import type { Content } from './content.ts';
import type { Card, Section } from './model.ts';

const EMBEDDED_DATA_RE = /data:[\w/+.;=-]{0,100}base64,[\w+/=%-]*/g;
const LINK_TARGET_RE = /\]\((?:<[^>\n]{0,500}>|[^\s()]{0,500})(?: "[^"\n]{0,200}")?\)/g;
const COMMENT_RE = /^ {0,3}<!--(?:(?!<!--)[^])*?-->/gm;

/** Leaves out what a reader of the page does not see. A link keeps `[text]()`, which marks it for excerpts. */
function visible(markdown: string): string {
  return markdown.replace(EMBEDDED_DATA_RE, '').replace(LINK_TARGET_RE, ']()').replace(COMMENT_RE, '').trim();
}

export function cardOf({ head, text, headings, hasAnchors }: Omit<Content, 'traits'>): Card {
  const sections: Section[] = [{ heading: '', slug: null, text: visible(text.slice(0, headings[0]?.start)) }];
  headings.forEach((heading, index) => {
    const isTitle = index === 0 && heading.text === head.title;
    sections.push({
      heading: isTitle ? '' : heading.text,
      slug: hasAnchors && !isTitle ? heading.slug : null,
      text: visible(text.slice(heading.end, headings[index + 1]?.start)),
    });
  });
  return {
    ...head,
    labels: head.labels.map((label) => label.replace(EMBEDDED_DATA_RE, '')),
    sections: sections.filter((section) => section.heading || section.text),
  };
}
